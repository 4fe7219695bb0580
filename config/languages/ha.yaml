# Hausa. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
alphabet: "abɓcdɗefghijkƙlmnorstuwyƴz'"
common_words: da a ta na ya ba ne ce su za cikin mai kuma sun daga kan wani wanda amma yi suka shi ko don sai cewa wannan ake
rules:
  {a: a, b: b, ɓ: ɓ, c: tʃ, d: d, ɗ: ɗ, e: e, f: ɸ, g: ɡ, h: h, i: i, j: dʒ, k: k, ƙ: kʼ, l: l, m: m, n: n, nk: ŋ k,
   nƙ: ŋ kʼ, ng: ŋ ɡ, o: o, p: p, r: r, s: s, sh: ʃ, t: t, ts: sʼ, u: u, w: w, y: j, ƴ: ʔ j, z: z, "'": ʔ}
abbreviations:
  Dr.: dakta
  Alh.: alhaji
  Mal.: malam
units:
  '%': ['kashi # cikin ɗari', 'kashi #']
  ₦ NGN: 'naira #'
  $ USD US$: 'dala #'
  km: 'kilomita #'
numbers:
  range: [zuwa]
  words:
    {0: sifili, 1: ɗaya, 2: biyu, 3: uku, 4: huɗu, 5: biyar, 6: shida, 7: bakwai, 8: takwas, 9: tara,
     10: 'goma[ sha {rest}]', 20: 'ashirin[ da {rest}]', 30: 'talatin[ da {rest}]', 40: "arba'in[ da {rest}]",
     50: 'hamsin[ da {rest}]', 60: 'sittin[ da {rest}]', 70: "saba'in[ da {rest}]", 80: 'tamanin[ da {rest}]',
     90: "casa'in[ da {rest}]", 100: 'ɗari {count}[ da {rest}]', 1000: 'dubu {count}[ da {rest}]',
     1000000: 'miliyan {count}[ da {rest}]', 1000000000: 'biliyan {count}[ da {rest}]'}
  variants:
    'goma sha': [sha]
    '(ɗari|dubu) ɗaya': [$1]
