/** Stems that are about leaving a list wherever they stand, misspelt too. */
export const UNSUBSCRIBING = `unsub(?!t|st|d)*|(?:u[nm]?|nu|in|de|dis) ?[sbu]{2,5}[ck]{1,2}[rib]*|opt(?:ing|ed)? ?out
  ab(?:zu|ge)?meld*|ab(?:zu)?bestell*|aus(?:zu)?trag(?:en|ung)|d[ei]s ?(?:abon|ins?cri|iscri|cadastr)*|de baja|(?:af|av|fra)(?:ge)?meld*|uit(?:ge)?schr[ie]*
  avregistr*|avprenum*|wypis*|odhl[aá][sš]*|dezabon*|leiratkoz*|le~iratkoz*|απεγγρ*|отпи[сш]*|відпи[сш]*
  (?:leave|removed from|taken? (?:me )?off) (?:this|the|your) (?:mailing )?(?:list|group|discussion)`;

interface LeavingHints {
  /** Enough alone: no interest, no consent, the wrong person, a death, the law. */
  reason: string;
  /** Ending or refusing something. It counts near a `target`, or in a reply of a few words. */
  act: string;
  /** The mail, the list, or the writer and their data. */
  target: string;
}

/** Borrowed by every language. */
export const SHARED_TARGETS = "(?:e ?)?mail*|newsletter*";

/** Stems, in the notation of `words`. They are broad on purpose: a match only asks for a review. */
export const LEAVING_HINTS: Record<string, LeavingHints> = {
  English: {
    reason: `spam*|junk|gdpr|ccpa|erasure|data protection|be forgotten|harass*|unsolicited|unwanted|(?:not|no longer|lost|no|un) ?(?:really |very )?interest(?:ed)?|no thank*
      (?:never|not|didnt|dont)~(?:sign(?:ed|ing)? ?up|subscrib*|opt* ?in|consent*|join(?:ed)?|regist*|request*|ask(?:ed)? for|agreed? ?to)|wrong (?:person|address|e ?mail|guy|recipient)
      passed away|died|deceased|no longer (?:works?|with|here|at|employed)|(?:has )?left the (?:company|firm)|leave me|go away|(?:f[uc]{1,3}k|piss|bugger|sod) off|(?:im|i am|count me|want) out
      (?:who gave you|(?:how|where) did you get) my|(?:isnt|not) for me|take (?:me|us|my *(?: *)?) (?:off|out)|(?:drop|remove|delete|exclude) (?:me|us)|not? (?:want|need|wish)~(?:any ?more|these|this)|make (?:it|them) stop|outta here|get me (?:out|off)|call it (?:a day|quits)|without (?:asking|my permission)`,
    act: `sto+p*|remov*|delet*|eras*|cancel*|leav(?:e|ing)|quit(?:ting)?|ceas*|discontinu*|withdraw*|terminat*|end|paus*|block*|off|enough|no more|no longer|no further|no need|too (?:many|much|often)|fewer
      (?:dont|do not|never) (?:want|wish|need|send|write|contact|e ?mail|mail|bother)|rather not|(?:sick|tired) of|fed up|any ?more|rem[ov]{2}e|refrain|suspend*|wipe|forget|clos(?:e|ed|ing)|unfollow|deactivat*|disabl*`,
    target: `me|us|list|lists|these|messag*|send*|sent|receiv*|subscri*|member*|contact*|address|data|details|account|consent|database|lessons|course|group|inbox`,
  },
  German: {
    reason: `dsgvo|datenschutz*|widerr[ua]f*|widerspr[eu]ch*|verstorben|gestorben|kein* interesse|nicht~interess(?:e|iert)|in ruhe|belästig*|unerwünscht*|(?:nie|niemals|nicht)~(?:angemeldet|abonniert|bestellt|eingetragen|zugestimmt)|falsche* (?:adresse|person|empfänger)|melde*~ab|(?:nehm|nimm|trag)*~(?:raus|heraus)|trag*~mich~aus|verteiler*|es reicht|nicht mehr (?:im|bei|hier|tätig)|ausgeschieden`,
    act: `l(?:ö|oe)sch*|gelöscht|entfern*|streich*|kündig*|beend*|stopp*|aufhör*|hör*~auf|einstell*|unterlass*|verschon*|kein*~mehr|keine weitere*|nicht mehr|nichts mehr|schluss|genug|zu viele|absehen|seh*~ab|verzicht*|deaktivier*`,
    target: `mich|liste|adresse|daten|nachricht*|post|werbung|abo|abonn*|(?:zu)?send*|schick*|erhalt*|bekomm*|schreib*|kontakt*`,
  },
  French: {
    reason: `rgpd|cnil|décéd*|décès|(?:pas|plus) intéressée?s?|intéresse (?:pas|plus)|(?:jamais|pas|rien)~(?:inscrite?|abonnée?|demandé|consenti)|(?:mauvaise?|erreur de?) ?(?:adresse|personne|destinataire)|laisse*~tranquille|harc[eè]l*|résili*|ça suffit|la paix|travaille plus|nous a quitté*`,
    act: `m?(?:retir|enl[eè]v|supprim|effa[cç]|ôte|raye|radie|oubli)*|d?(?:arrêt|effac|annul)*|cess*|ne~plus|nen~plus|plus d(?:e|email*)|trop de|marre|assez|quitter|sortir|m?oppos*|mettre fin|suspend*`,
    target: `moi|liste*|courri*|messag*|adresse|données|coordonnées|recev*|[dlm]?envo[iy]*|m?écri*|contact*|abonnement|lettre`,
  },
  Spanish: {
    reason: `falleci*|murió|no~interesa(?:n|d[oa])?|(?:nunca|no|jamás)~(?:suscri*|apunt[eé]|registr[eé]|inscrib*|pedí|solicit[eé]|autoric[eé])|equivocad[oa]|en paz|la baja|molest(?:ar*|en)|hart[oa]|no soy (?:la|el|quien)|no trabaja`,
    act: `baja|quit[aeo]*|elimin*|borr*|s[aá](?:c|qu)[ae]n?me|cancel*|anul*|dej[ae]* ?de|paren|basta|ya no|no~más|no (?:quiero|deseo)|no (?:me )?(?:env[ií]e|mande|escrib)*|demasiados|salir|suspend*|remov*|retir*|cansad*`,
    target: `lista*|correo*|mensaje*|bolet*|datos|dirección|suscrip*|recib*|env[ií]*|mand*|escrib*|contact*|*(?:ar|en|ad)me`,
  },
  Portuguese: {
    reason: `lgpd|falec*|morreu|(?:não|sem)~interess(?:e|a|ad[oa])|(?:nunca|não)~(?:inscrevi|cadastrei|assinei|subscrevi|pedi|autorizei|solicitei)|(?:e ?mail|endereço|pessoa) errad[oa]|em paz|cansei|fart[oa] d*|não trabalha|engano`,
    act: `remov*|(?:re)?tir[ae]*|exclu*|apag*|cancel*|par(?:e|em|ar) de|parem?|chega|sair|não~mais|não (?:quero|desejo)|não (?:me )?(?:envie|mande)*|suspend*|deixar de|encerr*`,
    target: `lista|mensage*|dados|endereço|cadastro|inscrição|assinatura|subscrição|receb*|envi*|mand*|contat*`,
  },
  Italian: {
    reason: `decedut*|è mort[oa]|è mancat[oa]$|non~interess(?:a|ano|at[oa])|(?:mai|non)~(?:iscritt*|richiest*|autorizz*)|(?:indirizzo|persona) (?:sbagliat|errat)*|in pace|smett*|mancare|sbagliato (?:persona|indirizzo)|non lavora|stuf[oa]`,
    act: `cancell*|rimuov*|rimo[zs]*|togli*|tolt[oa]|elimin*|annull*|disd*|revoc*|interromp*|basta|non~più|non (?:voglio|desidero)|troppe|sospend*|leva(?:te)?mi|reced*`,
    target: `lista|messagg*|dati|indirizzo|l?iscrizione|consenso|ricev*|l?invi*|mand*|scriv*|contatt*|comunicazion*|*(?:te|ar|er)mi`,
  },
  Dutch: {
    reason: `overleden|geen (?:interesse|belangstelling)|niet~geïnteresseerd|(?:nooit|niet)~(?:aangemeld|ingeschreven|gevraagd)|verkeerde? (?:adres|persoon)|met rust|meld~af|schrijf~uit|opzeg*|(?:af te melden|uit te schrijven)|kap(?:pen)? (?:er)?mee|beu`,
    act: `verwijder*|haal|halen|schrap*|wis|stop*|houd? op|ophouden|annule*|geen~meer|niet (?:meer|langer)|niets meer|te veel|genoeg|beëindig*|stopzet*`,
    target: `me|mij|*lijst|nieuwsbrie*|bericht*|gegevens|adres|bestand|ontvang*|stu(?:ur|ren)*|abonnement`,
  },
  Swedish: {
    reason: `avlid*|gått bort|(?:inte|ej) intresserad*|(?:aldrig|inte)~(?:anmält|prenumererat|registrerat|bett om)|fel (?:adress|person)|ifred|avanmäl*|räcker|har slutat|trött på`,
    act: `ta~bort|tas bort|radera*|stryk*|sluta|avsluta*|säga? upp|vill inte|inga (?:fler|mer)*|inte~(?:mer|fler|längre)|bort|slippa|upphör*`,
    target: `mig|*listan?|mejl*|utskick*|nyhetsbrev*|uppgifter|adress*|skicka*|prenumer*`,
  },
  "Danish and Norwegian": {
    reason: `død|døde|gået bort|ikke~interesser(?:et|t)|(?:aldrig?|ikke)~(?:tilmeldt|meldt|bedt om)|(?:forkert|feil) (?:adresse|person)|i fred|meld*~(?:av|fra|ud)|(?:er det|det er) nok|lad? være|fratrådt|har sluttet|gått bort`,
    act: `fjern*|slett?(?:e|es|et)?(?! ikke)|stop*|hold op|slutt å|opsig*|(?:ønsker|vil) ikke|ikke~(?:flere|mere?|længere|lenger)|ingen flere|tag?~(?:af|av|bort)|avslut*|stryk*|reserver*|fortr[uy]d*`,
    target: `m[ie]g|*list[ea]n?|e ?post*|nyhe[dt]sbrev*|opp?lysninger|adresse*|send*|skriv*|mod?t?ta*|abonnement*`,
  },
  Finnish: {
    reason: `kuollut|menehty*|ei~kiinnosta|en~kiinnostunut|en~(?:tilannut|liittynyt|pyytänyt)|väärä* (?:osoit|henkilö)*|rauhaan|roskapost*|nukkunut pois|kyllästy*`,
    act: `poist*|pois|lopet*|peru(?:ut*|a|n|kaa)?|en halua|enää|älä|älkää|riittää|erot*|eroa*|irtisano*|keskeyt*`,
    target: `minut|*lista*|viest*|sähköpost*|uutiskirj*|tieto*|osoit*|tilau*|lähet*`,
  },
  Polish: {
    reason: `rodo|zmarł*|nie żyje|nie~(?:zainteresowan*|interesuje)|nie~(?:zapisywał|zapisał|wyraża|zamawiał|prosił)*|(?:zły|błędny) adres|spokój|z?rezygn*|mam (?:dosyć|dość)|pomyłka|nie pracuje|niepoko*`,
    act: `usu[nw]*|(?:wy|s)kreśl*|s?kasuj*|anul*|(?:za)?przesta*|nie (?:chcę|życzę)|nie (?:wysyła|przysyła|pis)*|wycof*|cofam|wstrzyma*|zakończ*`,
    target: `mnie|list*|wiadomoś*|adres*|dan(?:e|ych)|bazy|zgod*|subskryp*|otrzym*|dostaw*|wysył*|więcej`,
  },
  Czech: {
    reason: `zemřel*|nemám~zájem|nezajímá|ne(?:přihl[aá]|objedn|posíl|zasíl|obtěžuj)*|nepište|špatn* adres*|na pokoji|umřel*|(?:bylo|mám|toho) dost|nepracuje|omyl|nepotřebuj*`,
    act: `(?:s|vy)ma[zž]*|odstra[nň]*|vyřa[dď]*|odeb[er]*|z?ruš*|ukonč*|přesta*|nechci|nepřej*|žádné další|už ne|vyškrt*|zastav*|odvol*`,
    target: `mě|mne|seznam*|zpráv*|údaj*|adres*|odběr*|databáz*|dostáv*|(?:po|za)síl*|psát`,
  },
  Romanian: {
    reason: `decedat*|a murit|nu~interes(?:ează|at|ată)|nu~(?:abonat|înscris|cerut|solicitat)|adres* greșit*|în pace|ajunge cu|lăsați mă|săturat*`,
    act: `șterg*|scoa?t*|scos|elimin*|opr[ie]*|anul[ae]*|renunț*|încet[ae]*|nu (?:îmi |mi |mă )?mai|nu (?:vreau|doresc)|retrag*|ies|ieși*|sist[ae]ți`,
    target: `mă|list*|mesaj*|adres*|datele|abona*|trimi*|prim[ei]*|contact*`,
  },
  Hungarian: {
    reason: `elhunyt|meghalt|nem érdekel*|nem~iratkoz*|(?:rossz|téves) cím*|békén|ne (?:küld|ír|zaklas|keres)*|iratkoz*~le|nem dolgozik|elegem`,
    act: `töröl*|törl*|(?:el)?távolít*|vegy*~le|lemond*|leállít*|állíts*|nem (?:kérek|kérem|akarok|szeretnék)|elég|visszavon*|fejez*~be|megszüntet*|szüntes*`,
    target: `engem|*list*|*lev[eé]l*|üzenet*|adat*|cím*|kapni|küld*|több*`,
  },
  Greek: {
    reason: `πέθανε|απεβίωσε|δεν~ενδιαφέρ(?:ομαι|ει)|δεν~(?:γράφτηκα|εγγράφηκα|εγγραφ*|ζήτησα)|λάθος (?:διεύθυνση|άτομο)|ήσυχ[οη]|μην? (?:μου |με )?(?:ξανα|στέλν|στείλ|ενοχλ)*|αρκετά πια|βαρέθηκα|diagra[fp]*`,
    act: `διαγρ[αά][φψ]*|αφαιρ*|βγάλ*|σβήσ*|σταματ*|διακ[οό]ψ*|διακοπή|ακ[υύ]ρ*|δεν? (?:θέλω|επιθυμώ)|όχι άλλα|φτάνει|ανακαλ*|κόψ*`,
    target: `με|λίστα*|μηνύμα*|στοιχεί*|δεδομέν*|διεύθυνσ*|εγγραφ*|συνδρομ*|λαμβάν*|στέλν*|αποστολ*`,
  },
  Turkish: {
    reason: `kvkk|vefat|ilgilenmiyor*|(?:abone|üye|kayıt) ?olmad*|yanlış (?:adres|kişi)*|rahatsız etme*|rahat bırak*|(?:gönder|yolla|at|yaz)m[ae](?:yin*|nizi)|gönderme|bıktım|hayatını kaybet*`,
    act: `çık(?:ar|mak|ma|ış)*|sil(?:in*|er|me*)?|iptal*|durdur*|kaldır*|ayrıl*|sonlandır*|istemiyor*|yeter|kesin|kapat*|bırak*|geri çek*`,
    target: `beni|liste*|posta*|mesaj*|bülten*|veri*|bilgi*|adres*|abone*|üyeli*|kayd*|almak|gönder*`,
  },
  Russian: {
    reason: `спам*|умер(?:ла)?|скончал*|не ?интерес(?:но|ует)|не (?:подпис|регистр|давал|просил)*|ошиблись|не тот адрес|в покое|отстань*|не (?:пиши|присыла|шли|отправля|беспоко)*|персональн* данн*|достали|задолбал*|уволил*|ушел из жизни`,
    act: `удал[ия]*|убер*|убра*|исключ[иа]*|отключ*|отмен*|отказ*|прекрат*|перестан*|останов*|хватит|стоп|надоел*|не (?:хочу|надо|нуж*|желаю)|больше не|отзыва*|вычеркн*|выпиш*|заблокир*`,
    target: `меня|рассыл*|спис*|пис[ье]м*|сообщен*|адрес*|данные|баз[ыа]|почт*|подписк*|получ[аи]ть|*сы?лать|писать`,
  },
  Ukrainian: {
    reason: `помер(?:ла)?|не ?цікав(?:о|ить)|не (?:підпис|реєстр)*|помилил*|спокій|не (?:пиші|надсила|присила|шлі|турбу)*|годі|набрид*|звільни(?:вся|лася)`,
    act: `видал*|прибер*|вилуч*|виключ*|скасу*|відмов*|припин*|зупин*|досить|не (?:хочу|треба|потріб*|бажаю)|більше не|відклика*|забер*|викресл*`,
    target: `мене|розсил*|спис*|лист*|повідомл*|адрес*|дані|пошт*|підписк*|отрим*|надсил*|писати`,
  },
  Arabic: {
    reason: `توفي*|وفاة|(?:غير|لست) مهتم*|لا يهمني|لم (?:أشترك|أسجل|أطلب)|(?:عنوان|شخص|بريد) (?:ال)?(?:خاطئ|خطأ)|[إم]زعا?ج*|لا ت(?:رسل|راسل|بعث)*|اتركو*|إلى رحمة|كفاية|انسحاب`,
    act: `إلغاء|ألغ[يو]*|حذف*|إزال*|أزي?ل*|أخرج*|شطب|مسح*|[تأ]وقف*|إيقاف|كفى|لا (?:أريد|أرغب)|شيل*|سحب`,
    target: `قائم*|رسائل*|بريد*|إيميل*|نشر[ةت]*|اشتراك*|بيانات*|عنواني|إرسال*|مراسل*|استلام|تلقي|اسمي`,
  },
  Hebrew: {
    reason: `ספאם|נפטר*|לא מעוניי?[נן]*|לא~(?:נרשמתי|ביקשתי|אישרתי)|כתובת (?:שגויה|לא נכונה)|אל תשלח*|עזבו אותי|נמאס|לעולמ[וה]`,
    act: `הסר|הסרה|[הת]סיר*|[תה]וריד*|[תה]וציא*|ת?מחו?ק*|ת?בטל*|ביטול|[תה]פסי?ק*|די|מספיק|לא רוצה|לצאת|לעזוב`,
    target: `אותי|רשימ*|תפוצה|(?:אי)?מייל*|הודעות|דיוור|ניוזלטר|פרטים|כתובת|מנוי|לשלוח|לקבל`,
  },
  Persian: {
    reason: `اسپم|هرزنامه|فوت|درگذشت*|علاقه*~ندارم|(?:ثبت ?نام|عضو) ن(?:کرد|شد)*|(?:آدرس|ایمیل)~اشتباه*|مزاحم*|نفرست*|ارسال نکن*|انصراف|کافیه|کافی است`,
    act: `لغو|حذف|پاک|خارج|قطع|متوقف|نمی ?خوا*|تمایل*|بس|بردار*|کنسل`,
    target: `مرا|من را|منو|لیست|فهرست|ایمیل*|پیام*|خبرنامه|اشتراک*|عضویت*|اطلاعات*|ارسال|دریافت`,
  },
  Hindi: {
    reason: `स्पैम|निधन|मृत्यु|देहांत|(?:रुचि|दिलचस्पी) नहीं|गलत (?:पत|व्यक्ति|ईमेल)*|(?:मत|न|ना) भेज*|परेशान (?:मत|न)|(?:साइन अप|सब्सक्राइब) नहीं|mat bhej*|band kar*|nahi* chahi*|hata d*|बस कर*|नहीं रह[ेी]ं?$|nikal(?:o| d)*`,
    act: `हटा*|निकाल*|मिटा*|बंद|रद्द|रोक*|डिलीट|नहीं चाह*|काट*|छोड*`,
    target: `मुझे|सूची|लिस्ट|ई?मेल|संदेश|सदस्यता|डेटा|नाम|भेज*`,
  },
  Indonesian: {
    reason: `meninggal|(?:tidak|tak|n?gg?ak?) (?:tertarik|(?:ber)?minat)|(?:tidak|belum) pernah~(?:(?:men)?daftar|berlangganan)|salah (?:alamat|orang)|jangan~(?:*kirim*|ganggu|hubungi)|wafat|undur diri`,
    act: `*hapus*|*henti*|keluarkan|keluar dari|*batal*|setop|cukup|(?:tidak|tak|n?gg?ak?) (?:mau|ingin|perlu|usah)|cabut|akhiri`,
    target: `saya|daftar|milis|surel|pesan|data|*langganan|*kirim*|menerima`,
  },
  Vietnamese: {
    reason: `thư rác|qua đời|không (?:còn )?(?:quan tâm|có nhu cầu)|(?:chưa|không)~đăng k[ýí]|nhầm (?:người|địa chỉ)|làm phiền|(?:đừng|ngừng|ngưng) gửi|đủ rồi|đã mất|dừng gửi`,
    act: `hủy|xóa|gỡ|ngừng|ngưng|khỏi danh|không (?:còn )?(?:muốn|cần)|rút|bỏ|chấm dứt`,
    target: `tôi|danh sách|thư|tin|đăng k[ýí]|dữ liệu|nhận|gửi`,
  },
  Thai: {
    reason: `สแปม|เสียชีวิต|ไม่สนใจ|ไม่(?:เคย|ได้)(?:สมัคร|ลงทะเบียน)|ส่งผิด|ผิดคน|(?:อย่า|ไม่ต้อง|หยุด|เลิก|งด)(?:ส่ง|รบกวน)|รำคาญ|ลาออก`,
    act: `เลิก|ลบ|เอา.{0,20}ออก|ถอน|ไม่(?:ต้องการ|อยาก|ประสงค์|เอา)|พอแล้ว|ออกจาก|ปิด|ระงับ`,
    target: `เมล|รายชื่อ|ข่าว|ข้อความ|ข้อมูล|สมาชิก|สมัคร|ติดตาม|รับ`,
  },
  Japanese: {
    reason: `迷惑メール|スパム|退会|亡くな|他界|死去|永眠|退職し|興味[がは]?(?:ありま|な)|(?:覚え|心当たり)[がは]?(?:ありま|な)|登録して(?:い?ない|いま|おりま)|人違い|宛先.{0,4}(?:違|誤)|(?:送ら|送信し|連絡し|送ってこ)ないで|しつこい|ご遠慮|異動`,
    act: `停止|解除|解約|削除|中止|不要|止め|やめ|とめて|外して|消して|いりません|要りません|いらない|結構です|たくない|たくありません|拒否|控え|ストップ|キャンセル|除外`,
    target: `配信|メール|メルマガ|登録|購読|リスト|アドレス|情報|案内|送|受け?[取信]`,
  },
  Chinese: {
    reason: `垃圾[邮郵信]|去世|[过過]世|[离離][职職]|[不没沒][感有]?[兴興]趣|[没沒未][有]?(?:[订訂]|注册|註冊)|[发發寄][错錯]|[骚騷][扰擾]|(?:不要|[别別]|勿|不用)再?.{0,4}(?:[发發寄]|打[扰擾]|[联聯][系繫絡])|[烦煩]死|[够夠]了|除名|^td$`,
    act: `取消|[删刪]|移[除出]|去掉|退出|停止|注销|註銷|不想|不需要|不要|不再|拒[收绝絕]|[关關][闭閉掉]|不必|屏蔽`,
    target: `[邮郵][件箱]|名[单單]|列表|[订訂][阅閱]|信|[数數][据據]|[资資]料|地址|收|[发發推]送|[电電]子[报報]|[把将將]我`,
  },
  Korean: {
    reason: `스팸|사망|돌아가셨|별세|퇴사|탈퇴|관심.{0,2}없|(?:가입|신청|구독|동의)한 ?적|잘못 ?보내|(?:보내|연락하|발송하)지 ?[마말]|귀찮|짜증`,
    act: `취소|해지|삭제|중[단지]|거부|그만|빼 ?주|제외|지워|싶지 ?않|원[하치]지? ?않|필요 ?없|철회|끊|빼|차단|너무 많`,
    target: `메일|구독|수신|발송|목록|명단|리스트|정보|주소|뉴스레터|보내|받`,
  },
};
