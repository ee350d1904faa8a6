"""XML files that the first release misread. tests/data/store-1-xml holds them as it did."""

from support import concept, descrip, gloss, lift, lift_entry, tbx

_FOREIGN = lift_entry("other", gloss("stone")).replace("<entry ", '<entry xmlns="urn:x:other" ')
FILES = {
    "spans.lift": lift(*(lift_entry(f"w{n}-", gloss(f"<span>g{n}</span>")) for n in range(600))),
    "highlights.tbx": tbx(
        *(concept(descrip("definition", f"<hi>d{n}</hi>"), en=f"w{n}") for n in range(600))
    ),
    "terms.tbx": tbx(*(concept(en=f"<tig><term><hi>w{n}</hi></term></tig>") for n in range(800))),
    "foreign.lift": lift(_FOREIGN, lift_entry("zorba", gloss("pebble")), lift_entry("ulm", "")),
    "defaults.lift": '<!DOCTYPE lift [<!ATTLIST gloss lang CDATA "en">]>'
    + lift(lift_entry("zorba", "<gloss><text>pebble</text></gloss>")),
}
