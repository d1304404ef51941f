- id: predictor
  name: predictor
  description: Report the spelling errors that Predictor is confident of.
  entry: predictor check --confident
  language: python
  types_or: [markdown, rst, plain-text]
  require_serial: true
