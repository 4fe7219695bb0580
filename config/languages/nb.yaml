# Norwegian Bokmål. docs/profiles.md describes the keys.
numbers:
  contexts:
    - {number: '^20\d\d\.?$', form: cardinal}
