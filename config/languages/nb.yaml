# Norwegian Bokmål. config/profile.schema.json describes the keys.
numbers:
  contexts:
    - {number: '^20\d\d\.?$', form: cardinal}
