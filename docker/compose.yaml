name: termgraph

services:
  termgraph:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    user: ${TERMGRAPH_USER:-1000}
    init: true
    restart: unless-stopped
    cap_drop: [ALL]
    ports:
      - 127.0.0.1:8000:8000
    volumes:
      - type: bind
        source: ${TERMGRAPH_STORE:?set TERMGRAPH_STORE to the absolute path of a store}
        target: /store
    environment:
      NEO4J_URI: bolt://neo4j:7687
      NEO4J_PASSWORD: ${NEO4J_PASSWORD:?set NEO4J_PASSWORD, of 8 characters or more}

  neo4j:
    image: neo4j:5.26
    restart: unless-stopped
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    volumes:
      - neo4j:/data
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?set NEO4J_PASSWORD, of 8 characters or more}

volumes:
  neo4j:
