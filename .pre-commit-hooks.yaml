- id: dot-ldcap
  name: draw relay networks
  description: Draws net.dot.svg beside each changed DOT file, and fails if that changes a picture or a capacity is not the expected one.
  entry: dot-ldcap --renderer=embedded -Tsvg -O
  language: golang
  files: \.(dot|gv)$
- id: dot-ldcap-check
  name: check figures of relay networks
  description: Writes nothing, and fails if the net.dot.svg beside a DOT file is missing or stale.
  entry: dot-ldcap --renderer=embedded -Tsvg -O --check
  language: golang
  files: \.(dot|gv)$
