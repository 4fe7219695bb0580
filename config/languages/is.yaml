# Icelandic. config/profile.schema.json describes the keys.
numbers:
  corrections:
    'sjó': sjö
    '(tvö|þrjú|fjögur|fimm|sex|sjö|átta|níu)hundrað': $1 hundruð
    'eitthundrað': eitt hundrað
    'millión(?=\b)': milljón
    'milliónur': milljónir
    'ein milliarð\b': einn milljarður
    'tvær milliarður': tveir milljarðar
    'milliarður': milljarðar
