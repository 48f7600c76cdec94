/** Lower case with no accents, and one space between words, also where a program ran them together. */
export function plainWords(text: string): string {
  const spaced = withoutMarks(text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ").toLowerCase());
  return ` ${spaced
    .replace(/['’]/g, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;
}

function withoutMarks(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "");
}

/** Finds any of these stems in plain words. `_` is the edge of a word, and `~` is one or none. */
function stems(list: string): RegExp {
  const patterns = withoutMarks(list).trim().split(/\s+/);
  return new RegExp(patterns.join("|").replaceAll("_", " ").replaceAll("~", " ?"), "u");
}

/** Words for leaving, bouncing and complaining, which mean little else. */
export const OPTING_OUT = stems(`
  unsub opt(?:ed|s)?~out bounc(?:e|ing) undeliverab complain(?:t|ed) _spam abuse_(?:report|complaint|flag) ^_(?:abuse|stop)_$ suppress(?:ed|ion) bl[ao]ck~list deny~list
  (?:do~not|dont|never|no_longer|no_more|not_to|stop)~(?:want_|wants_|wish_to_|be_|allow_|to_)?(?:bulk_|any_|the_)?(?:e?~mail|contact|send|solicit|market|receiv|newsletter)
  _no~(?:e?~mails?|newsletters?|mailings?|marketing|contact|consent|permission)_ _dn[cdem]_ excluded?_from (?:not|non)~(?:subscribed|mailable) (?:post|mail|sms|phone)_only (?:invalid|bad)~e?~mail e?~mail~(?:is_)?(?:invalid|bad)
  (?:remove|take|taken|removed)_(?:me_|them_|him_|her_)?(?:off|from)_(?:the_|our_|your_)?(?:mailing_|e?~mail_)?list withdr[ae]wn?_consent consent_(?:withdr|revok)
  no_such_(?:user|mailbox|recipient|address) user_unknown unknown_(?:user|recipient) (?:account|address|mailbox)_[\\w_]{0,30}(?:not_exist|not_found|unavailable) ^_55\\d_\\p{L}
  abgemeld abmeld abbestell ausgetragen unzustellbar rückläufer sperrliste werbesperre widerruf werbewiderspruch keine?_(?:werbung|e?~mails?|newsletter|kontakt) nicht_(?:mehr_)?(?:anschreiben|kontaktieren)
  désabonn désinscri ne_(?:pas|plus)_(?:contacter|envoyer|écrire|recevoir) liste_noire _npai_ rebond
  d[ae]d?[oa]?s?_de_baja desuscri no_(?:enviar|contactar|molestar) lista_negra rebot
  descadastr não_(?:enviar|contactar|contatar) disiscri non_(?:contattare|inviare) lista_nera
  afgemeld afmeld uitgeschreven uitschrijv niet_(?:meer_)?(?:mailen|benaderen) geen_(?:e?~mail|nieuwsbrief)
  avregistr avprenumer avanmäl avmeld frameld spärrlista estolista markkinointikielto peruuttanut_tilauksen
  wypis rezygnac czarna_lista odhlá(?:š|s) dezabon leiratkoz abonelikten_(?:çık|ayrıl) kara_liste berhenti_(?:ber)?langganan hủy_đăng_ký
  отпис відпис не_(?:писать|отправлять|беспокоить|рассылать) черный_список απεγγρ διαγραφή_από
  إلغاء_الاشتراك ألغى_الاشتراك لغو_(?:اشتراک|عضویت) הסרה_מ הוסר_מ ביטול_הרשמה सदस्यता_(?:रद्द|छोड़|समाप्त) ยกเลิก(?:การ)?(?:รับ|สมัคร)
  配信(?:停止|解除|不可|拒否) 購読解除 送信不可 退订 退訂 取消订阅 取消訂閱 退信 黑名单 黑名單 拒收 수신~거부 구독~(?:취소|해지) 반송`);

/** A column's whole name, when it says that someone has gone but not from what. */
export const GONE = stems(`
  ^_(?:is_|has_|date_)?(?:removed|left|stopped|withdrawn|revoked|inactive|entfernt|ausgetreten|retiré|supprimé|eliminado|removido|rimosso|verwijderd)_(?:at_|on_|date_|am_|le_|list_)?$`);

/** Words for list mail, and for asking to get it. */
export const OPTING_IN = stems(`
  opt(?:ed|s)?~in(?:_|s_|status) _doi_ news~letter mail(?:ing)?~list e?~mail~list _mailings?_(?!street|state|zip|city|address|country|post) digest bulletin _e~?news e~?blast _subscribed? emailable mailable contactable marketable deliverab
  rundbrief rundschreiben verteiler werbung werbe infolettre lettre_d~info boletín boletim publicidad pubblicit informativ[oa]
  nieuwsbrief nyhetsbrev nyhedsbrev uutiskirje uudiskir naujienlaiš jaunum novice obavijest obavešten utskick biuletyn zpravodaj hírlevél buletin bülten
  рассылк розсилк бюлетин ενημερωτικ النشرة نشرة خبرنامه ניוזלטר דיוור न्यूज़लेटर समाचार_पत्र bản_tin nhận_(?:tin|thư|email) จดหมายข่าว รับข่าว
  メルマガ メールマガジン ニュースレター 配信 購読 订阅 訂閱 電子報 电子报 뉴스레터 소식지 수신 구독`);

/** Words for agreeing, to email or to anything else. */
export const AGREEING = stems(`
  consent permission _gdpr _rgpd _dsgvo _lgpd _rodo_ _avg_ _casl _kvkk _pdpa (?:legal|lawful)~basis
  einwillig zustimm einverst erlaubnis consens autoriz autoris permiso permissão toestemming samtyck samtyk suostumu lupa_ zgod souhlas súhlas privol pristanak soglasj nõusolek nõustu sutik sutink piekri съглас
  consimț hozzájárul _izin _izni _onay persetujuan đồng_ý соглас згод συγκατάθεσ συναίνεσ موافق رضایت הסכמ सहमति ยินยอม 同意 許可 許諾 承諾 동의`);

export const EMAIL = stems(`
  e~?mail _mails?_ _mail(?:ed|en|s) courriel correo correio e~?post sähköpost почт пошт письм емейл имейл بريد ایمیل מייל דוא ईमेल อีเมล thư_điện メール 邮件 郵件 邮箱 이메일 메일`);

/** With yes or no beneath them, these ask whether someone may be written to. */
export const BEING_WRITTEN_TO = stems(`
  marketing promo offers _news_ updates announcements communicat notif contact _send _receiv(?:e|es|ing)_ tell_me_about let_me_know like_to_get want_to_get _hear_ in~touch informed in_the_loop me_posted solicit advertis
  subscri _sign_(?:me_)?up_(?:for|to) _(?:un)?verified_ (?:un)?confirmed excluded? _blocked_ _muted_ _deceased_
  kontakt angebote neuigkeiten erhalten informier abonn gesperrt verstorben offres actualités recevoir
  ofertas novedades novidades noticias recibir receber comunica suscri inscrit iscri offerte ricever aanbieding ontvang op_de_hoogte
  prenumer erbjudand markedsf marknadsf markkinoin tilaa subskryp oferty odběr novink sdělení feliratkoz _abon ileti kampanya langganan
  подпис підпис новост новин реклам получать προσφορ اشتراك عروض פרסומ עדכונים सदस्यता お知らせ 案内 希望 _dm 受信 接收 营销 行銷 推广 마케팅 광고`);

export const OTHER_CHANNELS = stems(`
  sms _text phone _calls?_ _calling_ mobile whats~app telegram _push_ _fax postal _post_ direct_mail _print
  telef téléph anruf briefpost llamad телефон смс 短信 簡訊 電話 电话 문자 전화`);

/** What else people agree to, and what else has a status or is counted. */
export const OTHER_TOPICS = stems(`
  terms _tos_ _t_cs?_ conditions polic(?:y|ies) photo video image media_release record(?:ing|ed) cookie parent guardian medical waiver conduct _age_ _trip _rules_
  order payment _paid_ active_subscription premium stripe plan_ invoice billing ship deliver(?:y|ed)_(?:status|method) fulfil financial booking ticket rsvp attend receipt refund _box_ emergency
  (?<!to_)hear_about source campaign channel medium _utm _opens?_ opened _click _sent_ count_ _rate_ score budget _id_ _ip_ _url_ _link_ token hash domain format owner manager department _title_
  _agb foto zahlung bestell buchung quelle _cgv_ _cgu_ paiement commande términos condiciones _pago_ pedido reserva termos pagamento termini ordine voorwaarden betaling
  villkor vilkår regulamin płatno zamówie оплат заказ фото 利用規約 写真 支払 注文 条款 订单 付款 약관 결제 주문`);

export const NOTES = stems(`
  _notes?_ comment remark _memo description message feedback notiz bemerk anmerk kommentar remarque _notas?_ observa comentario opmerking uwagi
  примечан комментар заметк 備考 メモ 备注 備註 비고 메모`);

/** What is called something, in any words at all: a firm may be "Bounce Fitness". */
export const LABELS = stems(`
  company organi[sz]ation employer business _job_ title_ position occupation department product _item course subject street _city_ _town_ website nickname
  firma unternehmen beruf société entreprise empresa azienda bedrijf компания 会社 公司 회사`);

export const REASON = stems(
  `reason _why_ grund_ motif raison motivo _reden powód причин 理由 原因 사유`,
);

/** Answers that are more than a bare yes or no. */
export const AN_ANSWER = stems(`
  ^_(?:yes|sure|no|nope|not|jah|ei|taip|da|ne|ja|nein|nee|nej|oui|non|sí|sim|não|tak|nie|да|нет|ok|okay)_ agree accept declin refus denied allow granted given revoked withdrawn ticked checked _never_ _none_
  einverstanden zugestimmt abgelehnt acepto aceito accett rechaz recus akkoord 希望 不要 不可 拒 同意 동의 거부 согласен отказ`);
