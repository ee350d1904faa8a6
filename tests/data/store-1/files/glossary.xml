<?xml version="1.0" encoding="UTF-8"?>
<Lexicon Language="eng-us" Subject="Sailing" EditCommunity="Sailors">
  <Entry>
    <Term>sheet</Term>
    <Definition PartOfSpeech="Noun">A rope that trims a sail.</Definition>
    <SeeAlso>halyard</SeeAlso>
    <Pronunciation>sheet</Pronunciation>
    <Translation Language="de" Quality="Concise" PartOfSpeech="Noun">Schot</Translation>
    <UsageCitation>Ease the sheet.</UsageCitation>
  </Entry>
  <Entry Subject="Printing">
    <Term>sheet</Term>
    <Definition PartOfSpeech="Noun">A piece of paper before it is folded.</Definition>
    <Translation Language="de">Bogen</Translation>
    <EditCommunity>Printers</EditCommunity>
    <EditCommunityURL>https://printers.example/</EditCommunityURL>
    <SubEditor>Trade Words</SubEditor>
    <SubEditorURL>https://words.example/</SubEditorURL>
  </Entry>
  <Entry>
    <Term>halyard</Term>
    <Definition PartOfSpeech="Noun">A rope that hoists a sail.</Definition>
    <Synonym PartOfSpeech="Noun" Sense="Broad">line</Synonym>
    <Antonym Sense="Broad">downhaul</Antonym>
    <SeeAlso>sheet</SeeAlso>
    <Etymology>Related to the verb "hale", to pull.</Etymology>
    <UsageNotes>Also spelled "halliard".</UsageNotes>
    <EditGlossarist>editor-1</EditGlossarist>
    <EditDate>2026-01-05</EditDate>
  </Entry>
  <Entry>
    <Term>LOA</Term>
    <Abbreviates>length overall</Abbreviates>
  </Entry>
</Lexicon>
