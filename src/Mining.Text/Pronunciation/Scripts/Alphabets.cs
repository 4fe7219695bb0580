using Mining.Text.Profiles;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>The usual sounds of the letters of alphabets. A letter of the IPA with no row stands for itself.</summary>
internal static class Alphabets
{
    private const string Vowels = "aeiouɛɔəɨʉʌɩʊεω";

    // The practical orthographies of Africa, Asia and the Pacific, whose consonants follow English.
    private const string Practical = $"""
        c>tʃ ch>tʃ chh>tʃʰ j>dʒ y>j x>x|ʃ q>q|k sh>ʃ zh>ʒ ny>ɲ nj>ɲdʒ ng'>ŋ ngg>ŋɡ ngh>ŋ ng/{Vowels}wlrb>ŋɡ|ŋ ng>ŋ nk>ŋk
        ph>pʰ|f th>tʰ|θ kh>kʰ|x tsh>tsʰ|tʃ bh>bʰ|β dh>ð|dʰ gh>ɣ jh>dʒʰ hl>ɬ tl>tɬ tlh>tɬʰ b'>ɓ d'>ɗ 'b>ɓ 'd>ɗ
        """;

    private const string Spanish = $"""
        c/ei>s c>k ch>tʃ chh>tʃʰ qu/ei>k qu>kw|qu gu/ei>ɡ g/ei>x|ɡ gü>ɡw hu/aei>w j>x ll>ʎ|j rr>r r>ɾ v>b y>j z>s x>ʃ|ks sh>ʃ
        h>h| tz>ts tl>tɬ ph>pʰ th>tʰ kh>kʰ qh>qʰ b'>ɓ
        """;

    private const string European = """
        c>ts ch>x|tʃ j>j y>i q>k qu>kv x>ks w>v sch>ʃ sh>ʃ sz>ʃ|s cz>tʃ cs>tʃ zs>ʒ nj>ɲ lj>ʎ ck>k ń>ɲ ä>ɛ å>o õ>ɤ
        ā>aː ē>eː ī>iː ō>oː ū>uː
        """;

    private const string French = $"""
        c/eiy>s c>k ç>s ch>ʃ tch>tʃ sh>ʃ j>ʒ g/ei>ʒ|ɡ gu/ei>ɡ gn>ɲ ny>ɲ qu>k q>k ph>f th>t kh>x h>|h x>ks y>j ss>s ng>ŋɡ|ŋ
        ou/aeio>w ou>u u>y|u oi>wa eau>o au>o ai>ɛ|aj eu>ø é>e è>ɛ ê>ɛ ë>e ï>i
        """;

    // What ICU's transliteration and Unicode's names of letters use.
    private const string Transliterated = """
        c>tʃ ch>tʃ j>dʒ y>j sh>ʃ zh>ʒ ng>ŋ ny>ɲ kh>x gh>ɣ th>θ dh>ð ph>f eo>ʌ eu>ɯ ae>ɛ ā>aː ē>eː ī>iː ō>oː ū>uː ʾ>ʔ ʿ>ʕ
        """;

    private const string Latin = """
        g>ɡ č>tʃ ć>tɕ ç>tʃ ĉ>tʃ š>ʃ ś>ɕ ş>ʃ ș>ʃ ŝ>ʃ ṣ>ʃ ž>ʒ ż>ʒ ź>ʑ ǰ>dʒ ǧ>dʒ ğ>ɣ ñ>ɲ ň>ɲ ṅ>ŋ ß>s þ>θ đ>d ł>w|ɬ ƚ>ɬ ț>ts ţ>ts ŧ>θ
        ṭ>ʈ ḍ>ɖ ṇ>ɳ ṛ>ɽ ḷ>ɭ ḥ>ħ ƙ>kʼ ƴ>ʄ ƒ>ɸ ƥ>pʼ ƭ>tʼ ʋ>ʊ|β ɂ>ʔ ʉ>ɨ ɩ>ɪ ǝ>ə ı>ɯ ᵾ>ʊ ẹ>ɛ ọ>ɔ ị>ɪ ụ>ʊ ạ>ə ä>æ ë>ə ï>ɨ ö>ø ü>y
        ă>ə ơ>ə ư>ɨ ą>ã ę>ẽ į>ĩ ǫ>õ ų>ũ ː>ː ꞉>ː ʰ>ʰ ʷ>ʷ ʲ>ʲ ˈ> ˊ> ˋ> ˉ> ˆ> ˇ> ꞊> ʹ>ʲ ʺ> ª>a º>o
        """;

    // Latin orthographies borrow epsilon and omega for open vowels, and iota and upsilon for lax ones.
    private const string Greek = """
        α>a β>v γ>ɣ δ>ð ε>ɛ ζ>z η>i θ>θ ι>i κ>k λ>l μ>m ν>n ξ>ks ο>o π>p ρ>r σ>s ς>s τ>t υ>i|ʊ φ>f χ>x ψ>ps ω>ɔ
        ου>u αι>ɛ ει>i οι>i αυ>av ευ>ɛv μπ>b ντ>d γκ>ɡ γγ>ŋɡ
        """;

    private const string Cyrillic = """
        а>a б>b в>v г>ɡ д>d е>e ё>jo ж>ʒ з>z и>i й>j к>k л>l м>m н>n о>o п>p р>r с>s т>t у>u ф>f х>x ц>ts ч>tʃ ш>ʃ щ>ɕ ъ> ы>ɨ ь>ʲ
        э>e ю>ju я>ja є>je і>i ї>ji ґ>ɡ ў>w ј>j љ>ʎ њ>ɲ ћ>tɕ ђ>dʑ џ>dʒ ѕ>dz ѓ>ɟ ќ>c ә>æ ӕ>ɐ ӓ>æ ӑ>ə ӗ>ə ө>ø ӧ>ø ү>y ӱ>y ӳ>y ұ>ʊ
        ӣ>iː ӯ>uː ғ>ʁ ҕ>ɣ қ>q ҡ>q ӄ>q ң>ŋ ҥ>ŋ ӈ>ŋ һ>h ҳ>h җ>dʒ ҷ>dʒ ҹ>dʒ ӂ>dʒ ӝ>dʒ ҙ>ð ҫ>θ|ɕ ӏ>ʔ
        къ>q гъ>ʁ хъ>q гь>h хь>ħ кӏ>kʼ пӏ>pʼ тӏ>tʼ цӏ>tsʼ чӏ>tʃʼ гӏ>ʕ хӏ>ħ
        """;

    private const string Armenian = """
        ա>a բ>b գ>ɡ դ>d ե>e զ>z է>e ը>ə թ>tʰ ժ>ʒ ի>i լ>l խ>χ ծ>ts կ>k հ>h ձ>dz ղ>ʁ ճ>tʃ մ>m յ>j ն>n շ>ʃ ո>o չ>tʃʰ պ>p ջ>dʒ ռ>r
        ս>s վ>v տ>t ր>ɾ ց>tsʰ ւ>v փ>pʰ ք>kʰ օ>o ֆ>f ու>u և>ev
        """;

    private const string Georgian = """
        ა>a ბ>b გ>ɡ დ>d ე>e ვ>v ზ>z თ>tʰ ი>i კ>kʼ ლ>l მ>m ნ>n ო>o პ>pʼ ჟ>ʒ რ>r ს>s ტ>tʼ უ>u ფ>pʰ ქ>kʰ ღ>ɣ ყ>qʼ შ>ʃ ჩ>tʃʰ ც>tsʰ
        ძ>dz წ>tsʼ ჭ>tʃʼ ხ>x ჯ>dʒ ჰ>h ჲ>j ჷ>ə ჸ>ʔ
        """;

    private static readonly Dictionary<string, LetterTable> ByConvention = new()
    {
        [PronunciationSourceNames.Letters] = Table(Practical),
        [PronunciationSourceNames.SpanishLetters] = Table(Spanish),
        [PronunciationSourceNames.EuropeanLetters] = Table(European),
        [PronunciationSourceNames.FrenchLetters] = Table(French),
    };

    public static LetterTable Romanised { get; } = Table(Transliterated);

    public static LetterTable Of(string convention) => ByConvention[convention];

    private static LetterTable Table(string rows) => new($"{rows} {Latin} {Greek} {Cyrillic} {Armenian} {Georgian}");
}
