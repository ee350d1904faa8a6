<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "http://globalwordnet.github.io/schemas/WN-LMF-1.4.dtd">
<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">
  <!-- Two tiny wordnets, written by a language model. Their ILIs are made up. -->
  <Lexicon id="weather-en" label="Weather words" language="en" email="nobody@example.org" license="https://creativecommons.org/publicdomain/zero/1.0/" version="1.0">
    <LexicalEntry id="en-precipitation-n">
      <Lemma writtenForm="precipitation" partOfSpeech="n"/>
      <Sense id="en-precipitation-n-1" synset="en-1-n"/>
    </LexicalEntry>
    <LexicalEntry id="en-rainfall-n">
      <Lemma writtenForm="rainfall" partOfSpeech="n"/>
      <Sense id="en-rainfall-n-1" synset="en-2-n"/>
    </LexicalEntry>
    <LexicalEntry id="en-rain-n">
      <Lemma writtenForm="rain" partOfSpeech="n">
        <Pronunciation variety="GB">ɹeɪn</Pronunciation>
      </Lemma>
      <Form writtenForm="rains">
        <Tag category="penn">NNS</Tag>
      </Form>
      <Sense id="en-rain-n-1" synset="en-2-n">
        <SenseRelation relType="also" target="en-rainy-a-1"/>
        <Count>12</Count>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="en-raindrop-n">
      <Lemma writtenForm="raindrop" partOfSpeech="n"/>
      <Sense id="en-raindrop-n-1" synset="en-3-n"/>
    </LexicalEntry>
    <LexicalEntry id="en-rainy-a">
      <Lemma writtenForm="rainy" partOfSpeech="a"/>
      <Sense id="en-rainy-a-1" synset="en-4-a">
        <SenseRelation relType="antonym" target="en-dry-a-1"/>
        <SenseRelation relType="also" target="en-rain-n-1"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="en-dry-a">
      <Lemma writtenForm="dry" partOfSpeech="a"/>
      <Sense id="en-dry-a-1" synset="en-5-a">
        <SenseRelation relType="antonym" target="en-rainy-a-1"/>
      </Sense>
    </LexicalEntry>
    <!-- The synsets -->
    <Synset id="en-1-n" ili="i900001" partOfSpeech="n" members="en-precipitation-n-1">
      <Definition>water that falls from clouds, in any form</Definition>
      <SynsetRelation relType="hyponym" target="en-2-n"/>
    </Synset>
    <Synset id="en-2-n" ili="i900002" partOfSpeech="n" members="en-rain-n-1 en-rainfall-n-1" lexfile="noun.phenomenon">
      <Definition>liquid water that falls from clouds in drops</Definition>
      <SynsetRelation relType="hypernym" target="en-1-n"/>
      <SynsetRelation relType="mero_part" target="en-3-n"/>
      <Example>The rain lasted all night.</Example>
    </Synset>
    <Synset id="en-3-n" ili="in" partOfSpeech="n" members="en-raindrop-n-1">
      <Definition>a single drop of rain</Definition>
      <ILIDefinition>a single drop of water that falls as rain</ILIDefinition>
      <SynsetRelation relType="holo_part" target="en-2-n"/>
    </Synset>
    <Synset id="en-4-a" ili="" partOfSpeech="a" members="en-rainy-a-1">
      <Definition>having much rain</Definition>
    </Synset>
    <Synset id="en-5-a" ili="" partOfSpeech="a" members="en-dry-a-1">
      <Definition>having no rain</Definition>
    </Synset>
  </Lexicon>
  <Lexicon id="weather-de" label="Wetterwörter" language="de" email="nobody@example.org" license="https://creativecommons.org/publicdomain/zero/1.0/" version="1.0">
    <LexicalEntry id="de-Niederschlag-n">
      <Lemma writtenForm="Niederschlag" partOfSpeech="n"/>
      <Sense id="de-Niederschlag-n-1" synset="de-1-n"/>
    </LexicalEntry>
    <LexicalEntry id="de-Regen-n">
      <Lemma writtenForm="Regen" partOfSpeech="n"/>
      <Sense id="de-Regen-n-1" synset="de-2-n"/>
    </LexicalEntry>
    <Synset id="de-1-n" ili="i900001" partOfSpeech="n">
      <Definition>Wasser, das in irgendeiner Form aus Wolken fällt</Definition>
    </Synset>
    <Synset id="de-2-n" ili="i900002" partOfSpeech="n">
      <Definition>flüssiges Wasser, das in Tropfen aus Wolken fällt</Definition>
      <SynsetRelation relType="hypernym" target="de-1-n"/>
    </Synset>
  </Lexicon>
</LexicalResource>
