// Relations whose target the file names by an id, and does not define.
MATCH (source)-[link:RELATES]->(target)
WHERE target.stub AND target.source_id IS NOT NULL
RETURN source.lexicon AS lexicon, link.line AS line, link.type AS type, target.source_id AS ref
ORDER BY lexicon, line
