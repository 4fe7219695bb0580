# Arabic. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
pronunciation: letters
fold: {ی: ي, ک: ك}
# Frequent words whose vowels the letters would not give. An entry serves all spellings of alif, ya and ta marbuta.
lexicon:
  في: [fiː, fi]
  من: [min, mina, man]
  على: [ʕalaː, ʕala, ʕaliː]
  إلى: [ʔilaː, ʔila]
  أن: [ʔan, ʔanːa, ʔinːa]
  عن: [ʕan, ʕani]
  مع: [maʕa, maʕ]
  ما: maː
  لا: laː
  لم: lam
  لن: lan
  قد: qad
  وقد: [waqad, waqadi]
  وفي: [wafiː, wafi]
  ومن: wamin
  وعلى: waʕalaː
  أو: ʔaw
  أي: [ʔajː, ʔajːi]
  هو: huwa
  هي: hija
  هم: hum
  وهو: [wahuwa, wahwa]
  وهي: [wahija, wahja]
  هذا: [haːðaː, haːða]
  هذه: [haːðihi, haːðih]
  ذلك: [ðaːlik, ðaːlika]
  كذلك: [kaðaːlik, kaðaːlika]
  تلك: tilka
  هؤلاء: haːʔulaːʔ
  هناك: [hunaːk, hunaːka]
  هنا: hunaː
  لكن: [laːkin, laːkinːa]
  ولكن: [walaːkin, walaːkinːa]
  الذي: [alːaðiː, lːaðiː]
  التي: [alːatiː, lːatiː]
  الذين: [alːaðiːna, lːaðiːn]
  الله: [alːaːh, lːaːh, lːaːhi]
  حتى: ħatːaː
  لدى: ladaː
  مدى: madaː
  متى: mataː
  سوى: siwaː
  إحدى: ʔiħdaː
  أخرى: ʔuxraː
  الأخرى: [alʔuxraː, lʔuxraː]
  الأولى: [alʔuːlaː, lʔuːlaː]
  مستوى: mustawaː
  مستشفى: mustaʃfaː
  أعلى: ʔaʕlaː
  كبرى: kubraː
  قتلى: qatlaː
  جرحى: dʒarħaː
  كل: [kul, kulːi]
  بعد: [baʕda, baʕd]
  قبل: [qabla, qibal]
  بين: [bajna, bajn]
  عند: ʕinda
  عندما: ʕindamaː
  منذ: munðu
  حيث: ħajθu
  غير: [ɣajr, ɣajri]
  حول: ħawla
  خلال: [xilaːl, xilaːla]
  ضد: [dˤidːa, dˤid]
  نحو: naħwa
  ثم: θumːa
  تم: tamːa
  إذا: ʔiðaː
  إذ: ʔið
  إلا: ʔilːaː
  أيضا: ʔajdˤan
  أنه: [ʔanːahu, ʔinːahu]
  أنها: [ʔanːahaː, ʔinːahaː]
  بأن: [biʔanːa, biʔan]
  لأن: [liʔanːa, liʔan]
  له: lahu
  لها: lahaː
  به: bihi
  بها: bihaː
  فيه: [fiːhi, fiːh]
  عليه: [ʕalajhi, ʕalajh]
  عليها: ʕalajhaː
  إليه: ʔilajhi
  منه: minhu
  منها: minhaː
  كيف: kajfa
  سوف: sawfa
  ليس: lajsa
  يوم: [jawm, jawma]
  اليوم: [aljawm, ljawm, ljawma]
  دولة: [dawla, dawlati]
  الدولة: [adːawla, dːawla, dːawlati]
  أمس: [ʔams, ʔamsi]
  مئة: [miʔa, miʔati]
  مائة: [miʔa, miʔati]
  بالمئة: bilmiʔa
  المئة: [almiʔa, lmiʔa]
  اثنين: [iθnajn, θnajn]
  ألف: [ʔalf, ʔalfi]
  ألفين: ʔalfajn
  مئتين: miʔatajn
  مليون: miljuːn
abbreviations:
  د.: [الدكتور, دكتور, الدكتورة]
  إلخ: إلى آخره
units:
  '% ٪': [في المئة, بالمئة]
  $ USD US$: [دولار, دولارا, دولارات]
  € EUR: يورو
  km: [كيلومتر, كيلومترا, كيلومترات]
numbers:
  prefixes: و|ب|ل
  range: [إلى]
  decimal_mark: [فاصلة, فاصل]
  # The oblique case, which is the commoner in speech.
  words:
    {0: صفر, 1: واحد, 2: اثنين, 3: ثلاثة, 4: أربعة, 5: خمسة, 6: ستة, 7: سبعة, 8: ثمانية, 9: تسعة, 10: عشرة,
     11: أحد عشر, 12: اثني عشر, 13: ثلاثة عشر, 14: أربعة عشر, 15: خمسة عشر, 16: ستة عشر, 17: سبعة عشر, 18: ثمانية عشر,
     19: تسعة عشر, 20: '[{rest} و]عشرين', 30: '[{rest} و]ثلاثين', 40: '[{rest} و]أربعين', 50: '[{rest} و]خمسين',
     60: '[{rest} و]ستين', 70: '[{rest} و]سبعين', 80: '[{rest} و]ثمانين', 90: '[{rest} و]تسعين', 100: 'مئة[ و{rest}]',
     200: 'مئتين[ و{rest}]', 300: 'ثلاثمئة[ و{rest}]', 400: 'أربعمئة[ و{rest}]', 500: 'خمسمئة[ و{rest}]',
     600: 'ستمئة[ و{rest}]', 700: 'سبعمئة[ و{rest}]', 800: 'ثمانمئة[ و{rest}]', 900: 'تسعمئة[ و{rest}]',
     1000: '{count} ألف[ و{rest}]', 1000000: '{count} مليون[ و{rest}]', 1000000000: '{count} مليار[ و{rest}]'}
  corrections:
    '(?<=^|(?:مليون|مليار) و)واحد (ألف|مليون|مليار)': $1
    '(?<=^|(?:مليون|مليار) و)اثنين (ألف|مليون|مليار)': '${1}ين'
    '(?<=(?:ثلاث|أربع|خمس|ست|سبع|ثماني|تسع|عشر)ة )ألف': آلاف
    '(?<=(?:ثلاث|أربع|خمس|ست|سبع|ثماني|تسع|عشر)ة )مليون': ملايين
    '(?<=(?:ثلاث|أربع|خمس|ست|سبع|ثماني|تسع|عشر)ة )مليار': مليارات
    'مئتين (?=ألف|مليون|مليار)': 'مئتي '
  # The nominative, and the forms for a feminine noun.
  variants:
    '(عشر|ثلاث|أربع|خمس|ست|سبع|ثمان|تسع)ين': ['${1}ون']
    '(اثن|مئت|ألف)ين': ['${1}ان']
    'اثني عشر$': [اثنا عشر, اثنتي عشرة]
    'أحد عشر$': [إحدى عشرة]
    '(ثلاث|أربع|خمس|ست|سبع|ثماني|تسع)ة عشر$': ['$1 عشرة']
    '(ثلاث|أربع|خمس|ست|سبع|ثماني|تسع)ة(?=$| و\w+[وي]ن$)': [$1]
    '^عشرة$': [عشر]
    '^واحد$': [واحدة]
