<?xml version="1.0" encoding="UTF-8"?>
<!-- Model-written. Its link has a typing mistake. -->
<olif OlifVersion="2.1">
  <body>
    <entry>
      <mono MonoUserId="animal">
        <keyDC>
          <canForm>animal</canForm>
          <language>en</language>
          <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField>
          <semReading>1</semReading>
        </keyDC>
      </mono>
    </entry>
    <entry>
      <mono MonoUserId="dog">
        <keyDC>
          <canForm>dog</canForm>
          <language>en</language>
          <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField>
          <semReading>1</semReading>
        </keyDC>
      </mono>
      <crossRefer CrTarget="animl">
        <crLinkType>has-hyperonym</crLinkType>
      </crossRefer>
    </entry>
  </body>
</olif>
