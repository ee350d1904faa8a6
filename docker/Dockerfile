# From the top of a clone: docker build -f docker/Dockerfile -t termgraph .
FROM python:3.12-slim AS build
WORKDIR /source
COPY pyproject.toml README.md ./
COPY mappings mappings
COPY queries queries
COPY termgraph termgraph
RUN python -m venv /opt/termgraph && /opt/termgraph/bin/pip install --no-cache-dir .

FROM python:3.12-slim
COPY --from=build /opt/termgraph /opt/termgraph
RUN useradd --uid 1000 --no-create-home termgraph && install -d -o termgraph /store
USER 1000
ENV PATH=/opt/termgraph/bin:$PATH TERMGRAPH_STORE=/store
EXPOSE 8000
# The server listens once its index is built, which takes minutes on a large store.
HEALTHCHECK --start-period=10m --timeout=10s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/sparql?query=ASK%7B%7D'); exit(c.getresponse().status != 200)"]
ENTRYPOINT ["termgraph"]
CMD ["serve", "--host", "0.0.0.0", "--allow-host", "localhost"]
