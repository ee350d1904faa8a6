"""Works out which concept IDs of a file name the same concept."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.identity.new_ids import Ids
from termgraph.runtime.notices import Notices
from termgraph.tables import spelling
from termgraph.tables.columns import NULL, Column, any_given, col, empty_to_null, groups
from termgraph.tables.graph import strings

_WRITTEN = ("concept_id", "concept_universal_id")


def concept_tables(senses: pa.Table, ids: Ids, notices: Notices) -> dict[str, pa.Table]:
    """The Concept nodes, and the DENOTES edges."""
    senses = senses.filter(any_given(senses, _WRITTEN))
    written_user, written_universal = (col(senses, name) for name in _WRITTEN)
    user, universal = _completed(written_user, written_universal, notices)
    key = pc.coalesce(empty_to_null(user), empty_to_null(universal))
    # An empty ID names nothing, so entries that have one do not share a concept.
    numbers, firsts = groups(user, universal, pc.if_else(pc.is_null(key), senses["id"], NULL))

    keep = col(senses, "keep_concept").take(firsts)
    id_ = ids.all_named("concept", pc.fill_null(key.take(firsts), ""), keep)
    fallback = pc.if_else(pc.is_null(user), universal, NULL).take(firsts)
    concepts = {
        "id": id_,
        "source_id": pc.coalesce(user.take(firsts), fallback),
        "universal_id": universal.take(firsts),
        "spelling": spelling.implied("source_id", fallback),
    }
    spelled = pc.coalesce(
        _spelled("source_id", written_user, user),
        _spelled("universal_id", written_universal, universal),
    )
    edges = {"from_id": senses["id"], "to_id": id_.take(numbers), "spelling": spelled}
    return {"Concept": pa.table(concepts), "DENOTES": pa.table(edges)}


def _completed(user: Column, universal: Column, notices: Notices) -> tuple[Column, Column]:
    """Both IDs where an entry gives only one, if another entry gives the two together."""
    both = pc.and_(pc.is_valid(empty_to_null(user)), pc.is_valid(empty_to_null(universal)))
    users, universals = strings(user.filter(both)), strings(universal.filter(both))
    usual = universals.take(pc.index_in(user, value_set=users))
    if len(torn := user.filter(pc.and_(both, pc.not_equal(usual, universal)))):
        kind = "a concept ID goes with several universal IDs, which are kept as separate concepts"
        notices.add(kind, repr(torn[0].as_py()), count=len(torn))
    return (
        pc.coalesce(
            empty_to_null(user), users.take(pc.index_in(universal, value_set=universals)), user
        ),
        pc.coalesce(empty_to_null(universal), usual, universal),
    )


def _spelled(field: str, written: Column, meant: Column) -> Column:
    left_out = spelling.implied(field, pc.if_else(pc.is_null(written), meant, NULL))
    for_empty = empty_to_null(pc.if_else(pc.equal(written, ""), meant, NULL))
    return pc.coalesce(left_out, spelling.implied(field, for_empty, written=""))
