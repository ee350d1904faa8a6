"""The ways of writing RDF down, with their media types and suffixes."""

MEDIA_TYPES = {
    "turtle": "text/turtle",
    "ntriples": "application/n-triples",
    "jsonld": "application/ld+json",
    "rdfxml": "application/rdf+xml",
}
SUFFIXES = {".ttl": "turtle", ".nt": "ntriples", ".jsonld": "jsonld", ".rdf": "rdfxml"}
# A file may also have named graphs, which the result of a query has not.
FILE_MEDIA_TYPES = MEDIA_TYPES | {"trig": "application/trig", "nquads": "application/n-quads"}
FILE_SUFFIXES = SUFFIXES | {".trig": "trig", ".nq": "nquads"}
