# Quechua. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
# Spanish words are common in it, so their letters have rules too.
rules:
  c: [{precedes: '[eiéí]', say: s}, k]
  g: [{precedes: '[eiéí]', say: x}, ɡ]
  q: [{precedes: 'u[eé]', say: k}, {say: [q, χ]}]
  u: [{follows: '[qg]', precedes: '[eé]', say: ''}, {follows: h, precedes: '[aei]', say: w}, u]
  a: a
  á: a
  b: b
  ch: tʃ
  chh: tʃʰ
  "ch'": tʃʼ
  d: d
  e: e
  é: e
  f: f
  h: h
  i: i
  í: i
  j: x
  k: k
  kh: kʰ
  "k'": kʼ
  l: l
  ll: ʎ
  m: m
  n: n
  ñ: ɲ
  o: o
  ó: o
  p: p
  ph: pʰ
  "p'": pʼ
  qh: qʰ
  "q'": qʼ
  r: ɾ
  rr: r
  s: s
  sh: ʃ
  t: t
  th: tʰ
  "t'": tʼ
  ú: u
  v: b
  w: w
  x: k s
  z: s
  y: [{follows: ^, precedes: $, say: i}, j]
