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
  CONFIRMED: `confirmed isconfirmed emailconfirmed confirmedat confirmationdate confirmationtime dateconfirmed
    bestätigt confirmé confirmado confermato bevestigd`,
  UNSUBSCRIBED: `unsubscribed unsubscribe unsub isunsubscribed unsubscribedat unsubscribedon
    unsubscribedate unsubscribeddate dateunsubscribed unsubscriptiondate unsubtime optout optedout
    optedoutat optoutdate emailoptout hasoptedoutofemail unsubscribedfromallemail donotemail donotmail
    donotcontact emaildisabled stoptime stopstatus blocklisted blacklisted emailblacklisted
    emailblocklisted emailsuppressions suppressed abgemeldet abgemeldetam abmeldedatum désabonné désinscrit
    datededésinscription baja dadodebaja fechadebaja descadastrado disiscritto afgemeld uitgeschreven`,
  BOUNCED: "bounced isbounced bouncedat hardbounce hardbounced emailbounced bouncedate cleantime",
  COMPLAINED: "complained complainedat complaint spamcomplaint markedasspam reportedspam",
  DELETED: "deletedat deleted isdeleted",
  SUBSCRIBED_AT: `subscribedat subscribedon subscribedate datesubscribed subscriptiondate subscriptiontime createdat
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

const BUYER =
  /^(?:billing|billto|buyer|purchaser|customer|client|payer|donor|attendee|guest|member|student|contact|cardholder|card|from|ticket|merge|shipping|shipto|rechnungs?|kunden?)|(?:billing|shipping|payeur|acheteur|(?:d[eou]l?)?(?:comprador|cliente?))$/;
const MONEY =
  /amount|gross|total|price|currency|transaction|order|payment|product|betrag|preis|montant|importe/;
const PURCHASE_DATE =
  /^(?:(?:first)?(?:purchase|order|sale|payment|transaction|donation|booking|checkout|submission|receipt)(?:date|time|created)|(?:purchased|ordered|paid|placed|donated|booked|submitted|registered|enrolled)(?:at|on|date)|date(?:of)?(?:purchase|order|sale|paid|registered)d?|\w*since(?:date)?$|timestamp|bestelldatum|kaufdatum|datede(?:la)?(?:commande|achat)|fechade(?:pedido|compra))/;

/**
 * A shop's export names the buyer and dates the purchase. Such a column stays a field, and also gives
 * the name or the sign-up date where no other column does.
 */
export function fallbackByName(header: string, headers: string[]): ColumnTarget | undefined {
  const name = fold(header.replace(/\((?!billing|shipping).*\)/i, ""));
  if (PURCHASE_DATE.test(name)) return "SUBSCRIBED_AT";
  // These could be anything, except beside a price.
  if (headers.some((each) => MONEY.test(fold(each)))) {
    if (/^(?:date|datetime|datum|fecha|data)(?:utc)?$/.test(name)) return "SUBSCRIBED_AT";
    if (/^(?:from|username|customer|buyer|donor|supporter|kunde|client|cliente)$/.test(name))
      return "NAME";
  }
  const target = targetOf(name.replace(BUYER, ""));
  return (target?.endsWith("NAME") && BUYER.test(name)) || target === "SUBSCRIBED_AT"
    ? target
    : undefined;
}

export function namesABirthday(header: string): boolean {
  return /birth|^born|^dob$|bday|geburt|geboren|geboorte|naissance|nacimiento|cumplea|nascimento|nascita|fodelse|fødsel|urodz|narozen|рожден|生年月日|誕生|出生|生日/.test(
    fold(header),
  );
}

/** Digits that are not amounts. */
export function namesACode(header: string): boolean {
  return /phone|tel|mobile|fax|sms|whatsapp|zip|postal|plz|code|id$/.test(fold(header));
}

/** A spreadsheet may have written such a column's dates as counts of days. */
export function namesADate(header: string): boolean {
  return namesABirthday(header) || /^date|date$|datum|^fecha|anniversa/.test(fold(header));
}
