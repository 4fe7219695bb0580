# Persian. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
fold: {ي: ی, ى: ی, ك: ک}
abbreviations:
  ه.ش: هجری شمسی
  ه.ق: هجری قمری
units:
  '% ٪': درصد
  $ USD US$: دلار
  € EUR: یورو
numbers:
  range: [تا]
  variants:
    '^یک هزار': [هزار]
    '(?<=^| )صد(?= |$)': [یکصد]
