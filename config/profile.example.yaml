# yaml-language-server: $schema=profile.schema.json
# A whole language in one file, with no help from espeak-ng or ICU. It describes Czech, and serves under any made-up code.
version: 1
alphabet: aábcčdďeéěfghiíjklmnňoópqrřsštťuúůvwxyýzž
common_words: a se na je že to v ve s z do o k pro ale jako by jsem jsou byl který která nebo také už jen co jak když není

# The longest letters win, and then the first of their rules that fits.
rules:
  a: a
  á: aː
  e: e
  é: eː
  ě: [{follows: '[dtn]', say: e}, {follows: m, say: ɲ e}, j e]
  i: i
  í: iː
  y: i
  ý: iː
  o: o
  ó: oː
  u: u
  ú: uː
  ů: uː
  # Before a voiceless consonant a voiced one loses its voice, and the other way round. At a word's end the next word decides.
  b: [{precedes: '[cčfkpsštť]', say: p}, {precedes: $, say: [p, b]}, b]
  d: [{precedes: '[iíě]', say: ɟ}, {precedes: '[cčfkpsštť]', say: t}, {precedes: $, say: [t, d]}, d]
  ď: [{precedes: '[cčfkpsštť]|$', say: c}, ɟ]
  g: [{precedes: '[cčfkpsštť]|$', say: k}, ɡ]
  h: [{precedes: '[cčfkpsštť]|$', say: x}, h]
  v: [{precedes: '[cčfkpsštť]', say: f}, {precedes: $, say: [f, v]}, v]
  z: [{precedes: '[cčfkpsštť]', say: s}, {precedes: $, say: [s, z]}, z]
  ž: [{precedes: '[cčfkpsštť]', say: ʃ}, {precedes: $, say: [ʃ, ʒ]}, ʒ]
  k: [{precedes: '[bdďgzž]', say: ɡ}, k]
  s: [{precedes: '[bdďgzž]', say: z}, s]
  t: [{precedes: '[iíě]', say: c}, {precedes: '[bdďgzž]', say: d}, t]
  n: [{precedes: '[iíě]', say: ɲ}, n]
  ř: [{follows: '[ptk]', say: r̝̊}, r̝]
  c: t s
  č: t ʃ
  ch: x
  f: f
  j: j
  l: l
  m: m
  ň: ɲ
  p: p
  q: k v
  qu: k v
  r: r
  š: ʃ
  ť: c
  w: v
  x: k s

lexicon:
  jsem: [s e m, j s e m]
  osm: [o s m, o s u m]
  sedm: [s e d m, s e d u m]

abbreviations:
  např.: například
units:
  '%': [procent, procenta, procento]
  € EUR: [eur, eura, euro]

numbers:
  decimal_comma: true
  decimal_mark: [celých, celé, celá]
  words:
    {0: nula, 1: jeden, 2: dva, 3: tři, 4: čtyři, 5: pět, 6: šest, 7: sedm, 8: osm, 9: devět, 10: deset, 11: jedenáct,
     12: dvanáct, 13: třináct, 14: čtrnáct, 15: patnáct, 16: šestnáct, 17: sedmnáct, 18: osmnáct, 19: devatenáct,
     20: 'dvacet[ {rest}]', 30: 'třicet[ {rest}]', 40: 'čtyřicet[ {rest}]', 50: 'padesát[ {rest}]', 60: 'šedesát[ {rest}]',
     70: 'sedmdesát[ {rest}]', 80: 'osmdesát[ {rest}]', 90: 'devadesát[ {rest}]', 100: '{count} set[ {rest}]',
     1000: '{count} tisíc[ {rest}]'}
  corrections:
    'jeden set': sto
    'dva set': dvě stě
    '\b(tři|čtyři) set': $1 sta
    '^jeden tisíc': tisíc
    '^(dva|tři|čtyři) tisíc': $1 tisíce
  variants:
    'jeden$': [jedna, jedno]
    'dva$': [dvě]
