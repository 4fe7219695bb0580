# Yoruba. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
alphabet: aáàbdeéèẹfghiíìjklmḿnńǹoóòọprsṣtuúùwy
common_words: ni ti àti sí ó náà wọ́n fún kò pé yìí láti nínú jẹ́ ṣe kan bí àwọn rẹ̀ mo lọ máa ló sì tàbí ṣùgbọ́n
fold: {"e\u0329": ẹ, "o\u0329": ọ, "s\u0329": ṣ}
rules:
  # An "n" that ends a syllable makes its vowel nasal.
  a: [{precedes: '\p{M}?n(?![aeẹioọu]|\p{M})', say: ã}, a]
  ẹ: [{precedes: '\p{M}?n(?![aeẹioọu]|\p{M})', say: ɛ̃}, ɛ]
  i: [{precedes: '\p{M}?n(?![aeẹioọu]|\p{M})', say: ĩ}, i]
  ọ: [{precedes: '\p{M}?n(?![aeẹioọu]|\p{M})', say: ɔ̃}, ɔ]
  u: [{precedes: '\p{M}?n(?![aeẹioọu]|\p{M})', say: ũ}, u]
  n: [{follows: '[aẹiọu]\p{M}?', precedes: '(?![aeẹioọu]|\p{M})', say: ''}, n]
  e: e
  o: o
  b: b
  d: d
  f: f
  g: ɡ
  gb: ɡ b
  h: h
  j: dʒ
  k: k
  l: l
  m: m
  p: k p
  r: ɾ
  s: s
  ṣ: ʃ
  t: t
  w: w
  y: j
  # The acute, the grave and the macron. A vowel with no mark gives no tone, since much text marks none.
  "\u0301": ˦
  "\u0300": ˨
  "\u0304": ˧
units:
  ₦ NGN: ['# náírà', 'náírà #']
numbers:
  # The forms that follow a noun. Other numbers are built by subtraction in several ways, and have no reading.
  words:
    {1: kan, 2: méjì, 3: mẹ́ta, 4: mẹ́rin, 5: márùn-ún, 6: mẹ́fà, 7: méje, 8: mẹ́jọ, 9: mẹ́sàn-án, 10: mẹ́wàá,
     11: mọ́kànlá, 12: méjìlá, 13: mẹ́tàlá, 14: mẹ́rìnlá, 15: mẹ́ẹ̀ẹ́dógún, 16: mẹ́rìndínlógún, 17: mẹ́tàdínlógún,
     18: méjìdínlógún, 19: mọ́kàndínlógún, 20: ogún, 30: ọgbọ̀n, 40: ogójì, 50: àádọ́ta, 60: ọgọ́ta, 70: àádọ́rin,
     80: ọgọ́rin, 90: àádọ́rùn-ún, 100: ọgọ́rùn-ún, 200: igba, 1000: ẹgbẹ̀rún}
