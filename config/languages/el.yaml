# Greek. config/profile.schema.json describes the keys.
numbers:
  range: [έως, με]
  contexts:
    - {precedes: '\w+(ες|ές|εις|η|ή)', form: feminine}
    - {precedes: '\w+(οι|οί|ους|ούς|ος|ός)', form: masculine}
    - {form: neuter}
  corrections:
    'χίλιάδες': χιλιάδες
    'εννενήντα': ενενήντα
  variants:
    'επτ': [εφτ]
    'οκτ': [οχτ]
    'εννέα': [εννιά]
