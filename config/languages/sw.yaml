# Swahili. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
alphabet: abcdefghijklmnoprstuvwyz
common_words: na ya wa kwa ni za katika la kuwa cha kama hiyo kwamba huo hii lakini baada watu pia yake zaidi hata sana kutoka vya
rules:
  {a: a, b: b, ch: tʃ, d: d, dh: ð, e: e, f: f, g: ɡ, gh: ɣ, h: h, i: i, j: ɟ, k: k, kh: [x, h], l: l, m: m, n: n,
   ng: ŋ ɡ, "ng'": ŋ, nj: ɲ ɟ, ny: ɲ, o: o, p: p, r: r, s: s, sh: ʃ, t: t, th: θ, u: u, v: v, w: w, y: j, z: z}
abbreviations:
  Dkt.: daktari
  Dkt: daktari
  Dk.: daktari
  Bw.: bwana
  Mhe.: mheshimiwa
  Prof.: profesa
  n.k.: na kadhalika
  k.m.: kwa mfano
  '&': na
units:
  '%': 'asilimia #'
  Sh Sh. Ksh KSh Tsh TSh KES TZS: 'shilingi #'
  $ USD US$: 'dola #'
  km: 'kilomita #'
  kg: 'kilo #'
numbers:
  range: [hadi, mpaka]
  corrections:
    '^(elfu (?!mia)\w+) (?=(?:moja|mbili|tatu|nne|tano|sita|saba|nane|tisa|kumi|\w+ini)$)': '$1 na '
  # The small numbers agree with the class of their noun.
  variants:
    '^moja$': [mmoja, kimoja]
    '(?<=^|na )mbili$': [wawili, miwili, mawili, viwili]
    '(?<=^|na )(tatu|tano|nane|nne)$': [wa$1, mi$1, ma$1, vi$1]
    '(?<=mia \w+) na (?=\w+ini|kumi)': [' ']
    '^elfu mia (\w+)$': [laki $1]
