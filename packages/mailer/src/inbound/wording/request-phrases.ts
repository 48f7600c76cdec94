interface RequestPhrases {
  /** Asks to leave and can mean nothing else. The longer of two that start alike comes first. */
  request: string;
  /** May stand around a request. Never a negation, a question word or something that is sold. */
  filler: string;
}

export const ENGLISH_FILLER = `(?:can|could|would) you|i(?:d| would) like to|i (?:want|wish) to|now|immediately|again|any ?more
  (?:from|of|off|to) (?:all )?(?:this|these|your|the) (?:mailing |e ?mail )?(?:list|newsletters?|e ?mails)`;

/** In the notation of `words`. A language's fillers may be another's "no", so they are kept apart. */
export const REQUEST_PHRASES: Record<string, RequestPhrases> = {
  English: {
    request: `unsu[bs]{1,2}cribe(?: me)?|opt(?: me)? out|(?:remove|delete) (?:me|my (?:e ?mail address|e ?mail|address))|take me off(?: (?:this|your|the)(?: mailing)? list)?
      be (?:removed|unsubscribed) from (?:this|your|the)(?: mailing)? list|stop (?:e ?mailing|mailing)(?: me)?|stop (?:sending(?: me)?(?: these| the)?|these|the) e ?mails|stop sending(?: me)? these
      (?:do not|dont) (?:e ?mail|contact) me|no more e ?mails|(?:i )?(?:no longer|do not|dont) (?:wish|want) to (?:receive|get)(?: these| your)? e ?mails`,
    filler: ENGLISH_FILLER,
  },
  German: {
    request: `abmelden|abbestellen|austragen|abmeldung|(?:nehmen|entfernen|streichen|löschen) sie mich (?:bitte )?(?:aus|von) (?:dem|ihrem|der|ihrer) (?:verteiler|liste)|keine (?:weiteren )?(?:e ?)?mails mehr`,
    filler: `ich möchte|mich|sofort|(?:vom |den )?newsletter|aus dem verteiler`,
  },
  French: {
    request: `dés(?:abonne[rz]|inscri(?:re|vez|ption))|désabonnement|(?:retirez|supprimez|enlevez) moi de (?:la|votre|cette) liste`,
    filler: `je (?:veux|souhaite|voudrais)|veuillez|de (?:la|votre|cette) (?:liste|newsletter)|de|me|moi`,
  },
  Spanish: {
    request: `(?:dar(?:me|se)?|d[ea]n?me) de baja|desuscribir(?:me)?|(?:quít|elimín|bórr|sáqu)[ea]n?me de (?:la|su|esta) lista`,
    filler: `quiero|deseo|quisiera|de (?:la|su|esta) lista|del boletín`,
  },
  Portuguese: {
    request: `descadastr(?:ar|e|em|o)|desinscrever|(?:remov|tir|retir)[ae]m?(?: me)? d(?:a|esta|essa) lista`,
    filler: `quero|gostaria de|favor|me|d(?:a|esta|essa) lista`,
  },
  Italian: {
    request: `disiscriv(?:imi|etemi|ermi|i)|disiscrizione|cancella(?:te)?mi|(?:rimuove|toglie)temi dalla lista|annulla l?iscrizione`,
    filler: `vorrei|voglio|dalla (?:lista|newsletter|mailing list)`,
  },
  Dutch: {
    request: `afmelden|uitschrijven|meld m(?:e|ij) af|schrijf m(?:e|ij) uit|(?:haal|verwijder) m(?:e|ij) van de lijst`,
    filler: `ik wil|mij|me|(?:voor|van) (?:de|deze) (?:nieuwsbrief|lijst)`,
  },
  Swedish: {
    request: `avregistrera|avprenumerera|avsluta prenumeration|ta bort mig från listan`,
    filler: `jag vill|mig|från (?:listan|nyhetsbrevet)`,
  },
  Danish: {
    request: `(?:af|fra)meld(?:e|ing)?|fjern mig fra listen`,
    filler: `jeg vil gerne|mig|nyhedsbrev(?:et)?`,
  },
  Norwegian: {
    request: `meld(?:e)? meg av|avmeld(?:ing)?|fjern meg fra listen`,
    filler: `jeg (?:vil|ønsker å)|meg|nyhetsbrev(?:et)?`,
  },
  Finnish: {
    request: `poista(?:kaa)? minut (?:postitus)?listalta|peru(?:uta|utan)? uutiskirje(?:en)?`,
    filler: `heti`,
  },
  Polish: {
    request: `wypisz(?:cie)?|wypisać|wypisanie|rezygnuję z newslettera`,
    filler: `chcę|mnie|się|o|z (?:listy|newslettera)`,
  },
  Czech: { request: `odhlásit|odhla[sš]te|odhlášení`, filler: `chci|mě|se|z odběru|odběr` },
  Romanian: { request: `dezabon(?:are|ez|ați)`, filler: `(?:vreau|doresc) să|mă` },
  Hungarian: {
    request: `leiratkoz(?:ás|om|ni|ok)|töröljenek a listáról`,
    filler: `szeretnék|a hírlevélről`,
  },
  Greek: { request: `απεγγραφή|διαγράψτε με|διαγραφή από τη λίστα`, filler: `θέλω|από τη λίστα` },
  Turkish: {
    request: `(?:abonelikten|listeden) çık(?:mak|ar|arın)?`,
    filler: `beni|istiyorum`,
  },
  Russian: {
    request: `отписаться|отпишите|отписка|удалите меня из рассылки`,
    filler: `я|хочу|меня|от (?:этой |вашей )?рассылки`,
  },
  Ukrainian: {
    request: `відписатися|відписатись|відпишіть|видаліть мене з розсилки`,
    filler: `я|хочу|мене|від розсилки`,
  },
  Arabic: { request: `إلغاء الاشتراك|احذف(?:و)?ني من القائمة`, filler: `أريد|أرجو` },
  Hebrew: { request: `(?:הסר|הסירו|תסירו|להסיר) אותי`, filler: `מהרשימה|מרשימת התפוצה` },
  Persian: { request: `لغو (?:اشتراک|عضویت)`, filler: `خبرنامه` },
  Hindi: { request: `अनसब्सक्राइब|सूची से हटा(?:एं| दें| दो)`, filler: `मुझे|इस|करें|कर दें` },
  Indonesian: {
    request: `berhenti berlangganan|(?:hapus|keluarkan) saya dari (?:daftar|milis)`,
    filler: `saya (?:ingin|mau)|ini`,
  },
  Vietnamese: { request: `hủy đăng ký|xóa tôi khỏi danh sách`, filler: `tôi muốn|nhận tin` },
  Thai: { request: `ยกเลิก(?:การ)?รับ(?:ข่าวสาร|อีเมล)`, filler: `ขอ|ต้องการ` },
  Japanese: {
    request: `(?:配信|メルマガ)[をの]?(?:停止|解除)`,
    filler: `メールの?|メルマガの?|して(?:ください|下さい)|を?希望(?:します|です)?|を`,
  },
  Chinese: { request: `退[订訂]|取消(?:订阅|訂閱)`, filler: `我[要想]|[帮幫]我|[邮郵]件` },
  Korean: {
    request: `수신 ?거부|구독 ?(?:취소|해지)`,
    filler: `합니다|해 ?주세요|요청|원합니다|메일`,
  },
};
