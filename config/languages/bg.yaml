# Bulgarian. config/profile.schema.json describes the keys.
numbers:
  range: [до]
  contexts:
    - {precedes: '€|евро|eur', form: neuter}
  # ICU has the colloquial forms alone.
  corrections:
    'шейсет': шестдесет
    'четиресет': четиридесет
    'йсет': десет
  variants:
    '(?<=на|два|три)десет': [йсет]
    'шестдесет': [шейсет]
    'четиридесет': [четирийсет]
