import { dictionary, fold } from "../../../../platform/input/words.ts";
import type { ColumnTarget } from "./import-options.ts";

const targetOf = dictionary<ColumnTarget>({
  EMAIL: `email emails emailaddress emailaddresses emailaddr emailid mail mailaddress primaryemail
    contactemail subscriberemail customeremail useremail memberemail youremail youremailaddress
    email1value email1 emailadresse mailadresse adresseemail adressemail adressedemessagerie
    adresseélectronique courriel adressecourriel correo correoelectrónico direccióndecorreo
    direccióndecorreoelectrónico direccióndeemail endereçodeemail correioeletrónico indirizzoemail
    postaelettronica indirizzodipostaelettronica emailadres mailadres epost epostadress epostadresse
    sähköposti sähköpostiosoite adresemail emailováadresa eposta epostaadresi почта элпочта
    электроннаяпочта адресэлектроннойпочты електроннапошта メール メールアドレス 邮箱 电子邮件
    电子邮箱 電子郵件 이메일 البريدالإلكتروني`,
  NAME: `name names fullname yourname displayname contactname customername subscribername
    vollständigername nomcomplet nombrecompleto nombreyapellidos nomecompleto nomeecognome naam
    volledigenaam namn navn nimi imięinazwisko adsoyad фио 氏名 名前 姓名 이름 الاسم`,
  FIRST_NAME: `firstname first fname givenname forename vorname prénom nombre nombres nome
    primeironome voornaam förnamn fornavn etunimi imię jméno křestníjméno adı имя імя 名`,
  MIDDLE_NAME:
    "middlename additionalname zweitervorname weiterevornamen deuxièmeprénom tussenvoegsel",
  LAST_NAME: `lastname last lname surname familyname nachname familienname nom nomdefamille apellido
    apellidos sobrenome apelido cognome achternaam efternamn etternavn efternavn sukunimi nazwisko
    příjmení soyad soyadı фамилия прізвище 姓`,
  TAGS: `tags tag labels groups groupmembership categories schlagwörter kategorien gruppen
    étiquettes groupes etiquetas categorías grupos etichette tagi теги метки タグ 标签`,
  TIME_ZONE: `timezone tz contacttimezone zeitzone fuseauhoraire zonahoraria fusohorário fusoorario
    tijdzone tidszon strefaczasowa часовойпояс`,
  ATTRIBUTES: "attributes attribs metadata",
  STATUS: `status emailstatus subscriberstatus subscriptionstatus emailmarketingstatus
    emailsubscriberstatus marketingstatus newsletterstatus consentstatus liststatus subscribertype
    filestatus statut estatus stato статус ステータス 状态`,
  SUBSCRIBED: `subscribed issubscribed subscribedtoemails active isactive optin optedin emailoptin
    newsletteroptin marketingoptin consent emailconsent marketingconsent emailmarketingconsent
    acceptsmarketing acceptsemailmarketing angemeldet abonniert einwilligung aktiv abonné inscrit
    consentement suscrito consentimiento inscrito iscritto consenso aangemeld toestemming`,
  CONFIRMED: `confirmed isconfirmed emailconfirmed confirmedat confirmationdate dateconfirmed
    bestätigt confirmé confirmado confermato bevestigd`,
  UNSUBSCRIBED: `unsubscribed unsubscribe unsub isunsubscribed unsubscribedat unsubscribedon
    unsubscribedate unsubscribeddate dateunsubscribed unsubscriptiondate unsubtime optout optedout
    optedoutat optoutdate emailoptout hasoptedoutofemail unsubscribedfromallemail donotemail donotmail
    donotcontact emaildisabled stoptime stopstatus blocklisted blacklisted emailblacklisted
    emailblocklisted suppressed abgemeldet abgemeldetam abmeldedatum désabonné désinscrit
    datededésinscription baja dadodebaja fechadebaja descadastrado disiscritto afgemeld uitgeschreven`,
  BOUNCED: "bounced isbounced bouncedat hardbounce hardbounced emailbounced bouncedate cleantime",
  COMPLAINED: "complained complainedat complaint spamcomplaint markedasspam reportedspam",
  DELETED: "deletedat deleted isdeleted",
  SUBSCRIBED_AT: `subscribedat subscribedon subscribedate datesubscribed subscriptiondate createdat
    created createdon createddate datecreated creationdate dateadded added addedon addedtime optintime
    optindate signupdate signup signedup signedupat joined joinedat joindate datejoined
    registrationdate anmeldedatum angemeldetam erstelltam datedinscription datedecréation
    fechadealta fechaderegistro fechadesuscripción datadeinscrição datadecadastro datadiiscrizione
    aanmelddatum датаподписки 登録日`,
  CONSENT_AT: "consentat consenttime consentdate confirmtime",
  CONSENT_IP: "consentip confirmip optinip signupip ipaddress ip ipadresse adresseip",
  CONSENT_SOURCE: "consentsource",
  SUPPRESSION_REASON: "suppressionreason",
  SUPPRESSION_DETAIL: "suppressiondetail",
  SUPPRESSED_AT: "suppressedat",
  LAST_FOLLOW_UP: "lastfollowup lastfollowupnumber lastfollowupsubject lastmessage messagenumber",
  LAST_FOLLOW_UP_AT: "lastfollowupat lastfollowupdate lastfollowuptime",
  IGNORE: "id uuid contactid subscriberid updatedat modifiedtime password passwordhash",
});

/** What a column holds, going by its name alone. */
export function targetByName(header: string): ColumnTarget | undefined {
  // Forms add remarks, as in "Email (required)".
  return (
    targetOf(header) ??
    (targetOf(header.replace(/\(.*\)\s*$/, "")) === "EMAIL" ? "EMAIL" : undefined)
  );
}

/** Whether a name that we do not know may be about permission to send email. */
export function hintsAtConsent(header: string): boolean {
  const name = fold(header);
  return (
    /unsub|subscribed|opt(ed)?(out|in$)|consent|bounce|complain|donot|noemail|bl[ao]cklist|suppress|newsletter|marketing|permission|abgemeld|abmeld|einwillig|desabonn|desinscri/.test(
      name,
    ) && !/sms|phone|call|whatsapp|text|push|reason|campaign/.test(name)
  );
}

/** Digits that are not amounts. */
export function namesACode(header: string): boolean {
  return /phone|tel|mobile|fax|sms|whatsapp|zip|postal|plz|code|id$/.test(fold(header));
}

/** A spreadsheet may have written such a column's dates as counts of days. */
export function namesADate(header: string): boolean {
  return /birthday|^born|^dob$|^date|date$|datum|geburtstag|^fecha|anniversa/.test(fold(header));
}
