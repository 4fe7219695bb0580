# Somali. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
alphabet: "abcdefghijklmnoqrstuwxy'"
common_words: oo ka ay ku iyo ee in uu u ah la ayaa soo waxaa waxa aan si ugu mid kale lagu sida waa loo wax ayuu badan
rules:
  {a: a, aa: aː, b: b, c: ʕ, d: d, dh: ɖ, e: e, ee: eː, f: f, g: ɡ, h: h, i: i, ii: iː, j: dʒ, k: k, kh: χ, l: l, m: m,
   n: n, o: o, oo: oː, q: q, r: r, s: s, sh: ʃ, t: t, u: u, uu: uː, w: w, x: ħ, y: j, "'": ʔ}
abbreviations:
  iwm: iyo wixii la mid ah
  Md.: mudane
units:
  '%': ['boqolkiiba #', '# boqolkiiba']
  $ USD US$: doolar
  km: kiiloomitir
numbers:
  range: [ilaa]
  words:
    {0: eber, 1: kow, 2: laba, 3: saddex, 4: afar, 5: shan, 6: lix, 7: toddoba, 8: siddeed, 9: sagaal,
     10: '[{rest} iyo ]toban', 20: '[{rest} iyo ]labaatan', 30: '[{rest} iyo ]soddon', 40: '[{rest} iyo ]afartan',
     50: '[{rest} iyo ]konton', 60: '[{rest} iyo ]lixdan', 70: '[{rest} iyo ]toddobaatan',
     80: '[{rest} iyo ]siddeetan', 90: '[{rest} iyo ]sagaashan', 100: '{count} boqol[ iyo {rest}]',
     1000: '{count} kun[ iyo {rest}]', 1000000: '{count} milyan[ iyo {rest}]'}
  corrections:
    'kow (?=boqol|kun)': ''
    'kow (?=milyan)': 'hal '
  variants:
    '^kow$': [hal]
    '(kow|laba|saddex|afar|shan|lix|toddoba|siddeed|sagaal) iyo (?!toban)(\w+[ao]n)$': [$2 iyo $1]
