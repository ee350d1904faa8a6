<?xml version="1.0" encoding="UTF-8"?>
<!-- Model-written. It is saved in another encoding than it declares. -->
<olif OlifVersion="2.1">
  <body>
    <entry>
      <mono MonoUserId="lion">
        <keyDC>
          <canForm>Löwe</canForm>
          <language>de</language>
          <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField>
          <semReading>1</semReading>
        </keyDC>
      </mono>
    </entry>
  </body>
</olif>
