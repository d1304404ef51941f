- id: predictor-all
  name: predictor
  description: Report the spelling errors in every text file.
  entry: predictor check --any-type
  language: python
  types: [text]
  require_serial: true
- id: predictor
  name: predictor
  description: Report the spelling errors in prose files that Predictor is confident of.
  entry: predictor check --confident
  language: python
  types_or: [markdown, rst, plain-text]
  # pre-commit takes LICENSE.anything for plain text, but a named file of unknown type is an error.
  files: '(?i)(\.(md|markdown|rst|txt)|(^|/)[^./]+)$'
  require_serial: true
