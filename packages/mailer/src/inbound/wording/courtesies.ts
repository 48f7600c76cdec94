/** Thanks and farewells, which a name may follow. In the notation of `words`. */
export const SIGN_OFFS = `(?:many )?thanks(?: in advance)?|thank you(?: very much)?|thx|(?:best |kind |warm )?regards|best(?: wishes)?|cheers|sincerely
  danke(?: schön)?|vielen dank|(?:mit )?(?:freundlichen?|viele|beste|liebe) grü(?:e)?ßen?|gruß|mfg|lg
  merci(?: beaucoup| davance)?|(?:bien )?cordialement|(?:muchas )?gracias|(?:un )?saludos?|atentamente
  obrigad[oa]|atenciosamente|cumprimentos|grazie(?: mille)?|(?:cordiali |distinti )?saluti
  (?:alvast )?bedankt|dank (?:je|u)(?: wel)?|(?:met )?(?:vriendelijke )?groet(?:en|jes)?|mvg
  tack|takk?|mvh|(?:med )?(?:vänliga? |venlig |vennlig )?(?:hälsning(?:ar)?|hilsen)|kiitos|(?:ystävällisin )?terveisin
  dziękuję|pozdrawiam|z poważaniem|děkuji|díky|s pozdravem|mulțumesc|cu (?:stimă|respect)|köszönöm|üdv(?:özlettel)?
  ευχαριστώ|με εκτίμηση|teşekkürler|teşekkür ederim|saygılarımla|спасибо|с уважением|дякую|з повагою
  شكرا|تحياتي|תודה(?: רבה)?|בברכה|ممنون|با تشکر|धन्यवाद|सादर|terima kasih|salam|cảm ơn|trân trọng
  ขอบคุณ(?:ครับ|ค่ะ)?|(?:よろしく)?お願い(?:いた|致)?します|谢谢|謝謝|감사합니다`;

/** Greetings and "please". */
export const COURTESIES = `hi|hello|hey|good morning|please|pls|plz|kindly|hallo|guten tag|sehr geehrte damen und herren|bitte
  bonjour|svp|sil vous plaît|hola|buenos días|por favor|olá|bom dia|ciao|buongiorno|salve|per (?:favore|cortesia)
  graag|a ?u ?b|alstublieft|hej|hei|snälla|venligst|vennligst|dzień dobry|proszę|dobrý den|prosím|bună ziua|vă rog|kérem
  (?:σας )?παρακαλώ|merhaba|lütfen|здравствуйте|добрый день|пожалуйста|добрий день|будь ласка|مرحبا|من فضلك|رجاء
  שלום|בבקשה|נא|سلام|لطفا|नमस्ते|कृपया|halo|tolong|mohon|xin chào|vui lòng|กรุณา|ครับ|ค่ะ|[你您]好|[请請]|안녕하세요|부탁드립니다`;
