# Igbo. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
alphabet: abcdefghiịjklmnṅoọprstuụvwyz
common_words: na nke ya ndị ka ha bụ ọ ihe onye ahụ ma dị maka nwere otu mgbe anyị ebe gị mana niile aka ike banyere ga
rules:
  a: a
  b: b
  ch: tʃ
  d: d
  e: e
  f: f
  g: ɡ
  gb: ɡ b
  gh: ɣ
  gw: ɡʷ
  h: h
  i: i
  ị: ɪ
  j: dʒ
  k: k
  kp: k p
  kw: kʷ
  l: l
  m: m
  n: n
  ṅ: ŋ
  ñ: ŋ
  nw: ŋʷ
  ny: ɲ
  nk: ŋ k
  nkw: ŋ kʷ
  ng: ŋ ɡ
  ngw: ŋ ɡʷ
  o: o
  ọ: ɔ
  p: p
  r: ɾ
  s: s
  sh: ʃ
  t: t
  u: u
  ụ: ʊ
  v: v
  w: w
  y: j
  z: z
  # The acute, the grave and the macron. A vowel with no mark gives no tone, since much text marks none.
  "\u0301": ˦
  "\u0300": ˨
  "\u0304": ˧
units:
  ₦ NGN: ['naịra #', '# naịra']
  '%': ['pasent #', '# pasent']
numbers:
  words:
    {0: efu, 1: otu, 2: abụọ, 3: atọ, 4: anọ, 5: ise, 6: isii, 7: asaa, 8: asatọ, 9: itoolu, 10: 'iri[ na {rest}]',
     20: 'iri abụọ[ na {rest}]', 30: 'iri atọ[ na {rest}]', 40: 'iri anọ[ na {rest}]', 50: 'iri ise[ na {rest}]',
     60: 'iri isii[ na {rest}]', 70: 'iri asaa[ na {rest}]', 80: 'iri asatọ[ na {rest}]', 90: 'iri itoolu[ na {rest}]',
     100: 'narị {count}[ na {rest}]', 1000: 'puku {count}[ na {rest}]', 1000000: 'nde {count}[ na {rest}]'}
  corrections:
    '(narị|puku|nde) otu\b': otu $1
  variants:
    itoolu: [iteghete]
