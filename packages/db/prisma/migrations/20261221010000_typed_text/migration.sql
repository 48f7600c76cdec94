-- Text as people read it: in one composition, width and letter case, with no invisible characters.
-- `searchText` does the same to what is typed, before it escapes wildcards.
CREATE FUNCTION comparable(written text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN CASE WHEN octet_length(written) = length(written) THEN lower(written)
    ELSE replace(translate(lower(normalize(
      regexp_replace(written, '[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]', '', 'g'),
      NFKC)), 'ςİẞ', 'σiß'), 'ß', 'ss') END;

-- Decodes each punycode label of the domain (RFC 3492, 6.2). Indexes call it, so it must never
-- fail: an address that does not decode is given back as it is.
CREATE FUNCTION unicode_address(address text) RETURNS text LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  labels text[] := string_to_array(split_part(address, '@', 2), '.');
  label text; digits text; digit int; threshold int; k int; bias int;
  code bigint; place bigint; previous bigint; weight bigint; delta bigint;
BEGIN
  IF getdatabaseencoding() <> 'UTF8' THEN RETURN address; END IF;
  FOR nth IN 1..cardinality(labels) LOOP
    CONTINUE WHEN labels[nth] NOT LIKE 'xn--%';
    label := coalesce(substring(labels[nth] FROM '^xn--(.*)-'), '');
    digits := substring(labels[nth] FROM '[^-]*$');
    code := 128; place := 0; bias := 72;
    WHILE digits <> '' LOOP
      previous := place; weight := 1; k := 36;
      LOOP
        digit := strpos('abcdefghijklmnopqrstuvwxyz0123456789', left(digits, 1)) - 1;
        IF digits = '' OR digit < 0 OR weight > 2147483647 THEN RETURN address; END IF;
        digits := substr(digits, 2);
        place := place + digit * weight;
        threshold := least(greatest(k - bias, 1), 26);
        EXIT WHEN digit < threshold;
        weight := weight * (36 - threshold); k := k + 36;
      END LOOP;
      delta := (place - previous) / CASE WHEN previous = 0 THEN 700 ELSE 2 END;
      delta := delta + delta / (length(label) + 1); k := 0;
      WHILE delta > 455 LOOP delta := delta / 35; k := k + 36; END LOOP;
      bias := k + 36 * delta / (delta + 38);
      code := code + place / (length(label) + 1);
      place := place % (length(label) + 1) + 1;
      IF code > 1114111 OR code BETWEEN 55296 AND 57343 THEN RETURN address; END IF;
      label := overlay(label PLACING chr(code::int) FROM place::int FOR 0);
    END LOOP;
    labels[nth] := label;
  END LOOP;
  RETURN split_part(address, '@', 1) || '@' || array_to_string(labels, '.');
END $$;

-- What a search sees of a stored address: both spellings, if it has two.
CREATE FUNCTION comparable_address(address text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN CASE WHEN strpos(address, 'xn--') = 0 THEN address
    ELSE comparable(unicode_address(address)) || ' ' || address END;

DROP INDEX "Subscriber_search", "Subscriber_search_accented", "Message_search", "Post_search";

CREATE INDEX "Subscriber_search" ON "Subscriber"
  USING gin ((comparable_address("email") || ' ' || comparable(coalesce("name", ''))) gin_trgm_ops);
CREATE INDEX "Subscriber_search_accented" ON "Subscriber"
  USING gin (search_key(comparable_address("email") || ' ' || comparable(coalesce("name", ''))) gin_trgm_ops)
  WHERE octet_length("name") > length("name") OR strpos("email", 'xn--') > 0;
CREATE INDEX "Message_search" ON "Message"
  USING gin (search_key(comparable_address("toEmail") || ' ' || comparable("subject")) gin_trgm_ops)
  WHERE "source" NOT IN ('FOLLOW_UP', 'BROADCAST', 'DISCUSSION');
CREATE INDEX "Post_search" ON "Post" USING gin (
  comparable("subject" || ' ' || coalesce("authorName", '') || ' ' || comparable_address(coalesce("authorEmail", '')) || ' ' || "text")
  gin_trgm_ops);

-- Not unique: a workspace may already have two tags that read the same.
CREATE INDEX "Tag_comparable" ON "Tag" ("workspaceId", comparable("key"));
