// No list holds every way to say "enough". But a reader who stays writes about the lesson, and one
// who wants to leave writes about the mailing. All are in the notation of `words`.

/** The mail as such, the list, and the reader's address, data, account or consent. */
export const THE_MAILING = `(?:e ?)?mail*|e ?post*|newsletter*|inbox|(?:this|your) list|signed up|lawyer|permission|l?add?res*|account|consent*|subscription|correspondence|report you|keep (?:writing|sending|coming|getting)|still (?:come|coming|get*)|last one|know you
  zusendung*|werbung|daten|einwilligung|votre (?:fichier|liste)|données|envois|courriel*|correos?|(?:de la|dalla|da) lista|dirección|datos|envíos?|boletín|endereço|dados|meu contato|cadastro|indirizzo|dati|l?invio|consenso
  nieuwsbrie*|verzending|gegevens|toestemming|utskick*|mejl*|nyhe[dt]sbrev*|samty[ck]k*|tilmelding|(?:af|av|fra|från) list*|osoit*|postia|listalta|tilauks*|suostumu*|uutiskirj*|zgod[aęy]|wysyłk*|wiadomości|z listy|rozesíl*|souhlas|odběr*|consimț*|din list*|abonament*
  címem*|hozzájárul*|*level(?:ek|et)*|listáról|συγκατάθεσ*|διεύθυνσ*|μηνύματα|λίστα|üyeli*|aboneli*|iznim*|bülten*|listeden|адрес*|рассыл*|согласие|письма|писем|почт[аыуе]|пошт*|розсил*|згод[ау]|листи|листів|списк[ау]
  بريد*|إيميل*|رسائل*|قائمة|رقمي|(?:אי)?מייל*|הודעות|דיוור|מהרשימה|כתובת|ایمیل*|عضویت*|خبرنامه|ई?मेल|सदस्यता|मेरा नाम|*langganan|milis|alamat|địa chỉ|danh sách|theo dõi
  เมล|รายชื่อ|บัญชี|アドレス|メール|メルマガ|購読|送付|個人情報|개인정보|[邮郵][件箱]|名[单單冊册]|推送|[订訂][阅閱]|메일|구독|명단|수신`;

export const NEGATIONS = `not?|dont|never|nicht*|kein*|pas|jamais|não|non|niet|geen|inte|ing(?:a|et|en)|ikke|nej|nei|ei|nie|ne|už|nu|nem|nincs|δεν?|μην?|değil|yok|не|ни|ні
  لا|لم|عدم|ليس|לא|אין|אל|ن(?:دار|دی|کن|می)*|नहीं|मत|nahi*|tidak|tak usah|n?gg?ak?|jangan|không|đừng|ไม่|ません|ない|[不别別]|(?<![^ ])안|않|없`;

/** What a negation turns into a refusal: wanting, needing, being written to, and going on. */
export const WANTING = `want|wish|need|longer|more|relevant|send*|hear from|contact*|kontakt*|brauch*|möchte|will|mehr|schick*|veux|souhaite|besoin|plus|quiero|necesito|recib*|seguir|quero|preciso|receb*|mais|voglio|serve|scrive*|più
  wil|hoef|meer|vill?|behöv*|skicka*|mer|fler*|mere|længere|lenger|gider|trenger|halua*|tarvi*|enempää|chcę|potrzeb*|więcej|już|nepotřeb*|nevoie|vreau|szükség*|több*|írn*|már|χρειάζ*|λαμβάν*|πια|πλέον|gerek|ihtiya*|artık
  нуж*|надо|больше|к чему|потріб*|більше|турбу*|أحتاج|إرسال|مزيد|צורך|צריך|צריכה|לשלוח|יותר|نیاز*|دیگه|دیگر|ज़रूरत|अब|butuh|perlu|*kirim*|lagi|nhận|nữa|cần|รับ|ส่ง|อีก|必要|もう|今後|[寄发發]了|以[后後]|再|받|보내|이제`;

/** Praise, and the things of a course. */
export const THE_LESSON = `lov(?:e|ed|es|ely|ing)|enjoy*|great|helpful|forward|exercise*|question|answer|video|worksheet|homework|invoice|understand|freue|toll|super|aufgabe*|übung*|verste*|rechnung|j?adore*|exerc[ií]*|comprends|j?apprends
  encant*|ejercicio*|entiendo|pregunta|adorei|eserciz*|capito|leuk|oefening*|opdracht*|övning*|øvelse*|opp?gave*|harjoitu*|tehtäv*|ćwicz*|zadani*|cvičen*|feladat*|άσκησ*|alıştırma*|нрав*|задани*|упражнен*|подоба*|завданн*|вправ*
  تمرين*|رائع*|תרגיל*|אוהב*|عالی|अभ्यास|पसंद है|latihan*|bài tập|แบบฝึก|楽しみ|問題|宿題|[练練][习習]|作[业業]|很喜[欢歡]|연습|숙제|유익`;

/** What else ordinary replies say. These outweigh nothing: a request may have them too. */
export const SMALL_TALK = `lesson*|link|file|pdf|audio|typo|good|nice|like[ds]?|best|brilliant|amazing|awesome|wonderful|excellent|perfect|interesting|useful|wow|yes|ok|okay|got it|cant stop|happy|see you|talk|learn*|practi[cs]*|tried|managed|keep (?:it|them|this)|attach*
  lektion*|gut|schön*|hilfreich|klasse|prima|lern*|geschafft|weiter so|glückwunsch|ja|leçon*|lien|bien|bon(?:ne)?|beau|génial*|bravo|utile|intéressant*|oui|continuez|lecci*|clase|enlace|tarea|buen*|bonit*|útil|feliz|sigan|aula*|bom|boa|ótim*|valeu|consegui|continuem
  lezion*|bell*|buon*|ottim*|compiti|continuate|les|goed|mooi*|nuttig|gelukt|gelukkig|huiswerk|leksjon*|*bra|gott|god|godt|nytti*|*fint?|läx*|fortsätt|oppitun*|hyvä*|hyödyl*|onnistu*|kiinnostava*|lekc*|świetn*|dzięki|przydatn*|udało|zajímav*|užitečn*|skvěl*|úkol*
  lecți*|util|mersi|reușit|interesant*|lecke*|jó|hasznos|érdekes|köszi|boldog|sikerült|μάθημα*|καλ[ήόά]|ωραί*|χρήσιμ*|ενδιαφέρον|ders*|güzel|harika|faydalı|yararlı|mutlu|ödev*|урок*|отличн*|прекрасн*|полезн*|интересно|получилось|чудов*|корисн*|цікаво
  درس*|ممتاز|جميل|مفيد|واجب|שיעור*|מעולה|מעניין|טובה?|הצלחתי|خوب|مرسی|مبارک|पाठ|बढ़िया|अच्छा|शुक्रिया|उपयोगी|pelajaran*|bagus|mantap|menarik|makasih|selamat|bài|hay|tuyệt|hữu ích|chúc
  บท|ดี|น่าสนใจ|การบ้าน|勉強|役に立|面白|ありがと|おめでと|できました|[课課]|有用|[很真]好|多[谢謝]|快[乐樂]|加油|수업|강의|좋|도움|재미|고맙|감사`;

/** "Thanks for everything, but" is how people take their leave. */
export const BUT = `but|aber|mais|pero|mas|ma|maar|men|mutta|ale|dar|αλλά|ama|но|але|لكن*|אבל|ولی|लेकिन|पर मैं|tapi|nhưng|แต่|ですが|但|지만`;
