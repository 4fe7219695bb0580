# Danish. config/profile.schema.json describes the keys.
numbers:
  contexts:
    - {number: '^20\d\d\.?$', form: cardinal}
    - {precedes: '%|€|\$|£|kr|km|procent|euro|kroner?', form: common}
  corrections:
    'tusinde\b': tusind
  variants:
    'tusind\b': [tusinde]
