# Swahili. Written by a model, and not checked by a speaker.
alphabet: abcdefghijklmnoprstuvwyz
rules:
  {a: a, b: b, ch: tʃ, d: d, dh: ð, e: e, f: f, g: ɡ, gh: ɣ, h: h, i: i, j: ɟ, k: k, kh: [x, h], l: l, m: m, n: n, ng: ŋ ɡ, "ng'": ŋ,
   nj: ɲ ɟ, ny: ɲ, o: o, p: p, r: r, s: s, sh: ʃ, t: t, th: θ, u: u, v: v, w: w, y: j, z: z}
