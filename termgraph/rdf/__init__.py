"""The RDF view of the graph, which the SPARQL engine and the RDF formats share."""
