# Zulu. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
# Numbers agree with their noun or are said in English, so they have no reading.
alphabet: abcdefghijklmnopqrstuvwxyz
common_words: >-
  ukuthi futhi uma noma kodwa ngoba kanye lokhu lapho kakhulu abantu ukuze nje wathi uthe kusho yini manje khona kuhle ngesikhathi
  ngemuva kuphela njengoba kube bonke
rules:
  {a: a, b: ɓ, bh: b, mb: m b, c: ǀ, ch: ǀʰ, gc: ɡ ǀ, nc: ŋ ǀ, ngc: ŋ ɡ ǀ, d: d, dl: ɮ, e: ɛ, f: f, g: ɡ, h: h, hh: ɦ,
   hl: ɬ, i: i, j: dʒ, k: [k, ɠ], kh: kʰ, kl: k ɬ, l: l, m: m, n: n, ng: ŋ ɡ, nk: ŋ k, ny: ɲ, o: ɔ, p: pʼ, ph: pʰ,
   q: ǃ, qh: ǃʰ, gq: ɡ ǃ, nq: ŋ ǃ, ngq: ŋ ɡ ǃ, r: r, s: s, sh: ʃ, t: tʼ, th: tʰ, ts: tsʼ, tsh: tʃʼ, u: u, v: v, w: w,
   x: ǁ, xh: ǁʰ, gx: ɡ ǁ, nx: ŋ ǁ, ngx: ŋ ɡ ǁ, y: j, z: z}
abbreviations:
  uMnu.: umnumzane
  UMnu.: umnumzane
  uMnuz: umnumzane
  uNkk.: unkosikazi
  uNksz.: unkosazana
  uDkt.: udokotela
  njll.: njalo njalo
