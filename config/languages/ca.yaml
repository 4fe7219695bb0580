# Catalan. config/profile.schema.json describes the keys.
numbers:
  range: [a]
  corrections:
    '\b(dos|dues|tres|quatre|cinc|sis|set|vuit|nou) cent\b': $1 cents
    '^un miliard\b': mil milions
    'miliards?': mil milions
