<?xml version="1.0" encoding="UTF-8"?>
<mtf>
  <conceptGrp>
    <concept>1</concept>
    <transacGrp>
      <transac type="origination">terminology</transac>
      <date>2024-03-04T09:12:40</date>
    </transacGrp>
    <descripGrp>
      <descrip type="Subject">Bicycles</descrip>
    </descripGrp>
    <languageGrp>
      <language type="English" lang="EN-GB"/>
      <descripGrp>
        <descrip type="Definition">A device that slows a wheel by friction.</descrip>
      </descripGrp>
      <termGrp>
        <term>brake</term>
        <descripGrp>
          <descrip type="Part of Speech">noun</descrip>
        </descripGrp>
      </termGrp>
    </languageGrp>
    <languageGrp>
      <language type="Deutsch" lang="DE"/>
      <termGrp>
        <term>Bremse</term>
        <descripGrp>
          <descrip type="Part of Speech">noun</descrip>
        </descripGrp>
        <descripGrp>
          <descrip type="Gender">feminine</descrip>
        </descripGrp>
      </termGrp>
    </languageGrp>
  </conceptGrp>
  <conceptGrp>
    <concept>2</concept>
    <transacGrp>
      <transac type="origination">terminology</transac>
      <date>2024-03-04T09:20:05</date>
    </transacGrp>
    <transacGrp>
      <transac type="modification">review</transac>
      <date>2024-06-17T14:02:31</date>
    </transacGrp>
    <descripGrp>
      <descrip type="Subject">Bicycles</descrip>
    </descripGrp>
    <descripGrp>
      <descrip type="Broader term"><xref Tlink="English:brake">brake</xref></descrip>
    </descripGrp>
    <descripGrp>
      <descrip type="Graphic">disc-brake.png</descrip>
    </descripGrp>
    <languageGrp>
      <language type="English" lang="EN-GB"/>
      <descripGrp>
        <descrip type="Definition">A brake whose pads grip a <xref Tlink="English:brake rotor">rotor</xref> on the hub.</descrip>
        <descripGrp>
          <descrip type="Source"><xref Ulink="https://example.com/workshop-manual">Workshop manual</xref></descrip>
        </descripGrp>
      </descripGrp>
      <termGrp>
        <term>disc brake</term>
        <descripGrp>
          <descrip type="Status">preferred</descrip>
        </descripGrp>
        <descripGrp>
          <descrip type="Context">Bed in a new disc brake before the first descent.</descrip>
        </descripGrp>
      </termGrp>
      <termGrp>
        <term>disk brake</term>
        <descripGrp>
          <descrip type="Status">deprecated</descrip>
        </descripGrp>
        <descripGrp>
          <descrip type="Note">This is the American spelling.</descrip>
        </descripGrp>
      </termGrp>
    </languageGrp>
    <languageGrp>
      <language type="Deutsch" lang="DE"/>
      <termGrp>
        <term>Scheibenbremse</term>
        <descripGrp>
          <descrip type="Status">preferred</descrip>
        </descripGrp>
      </termGrp>
    </languageGrp>
  </conceptGrp>
  <conceptGrp>
    <concept>3</concept>
    <descripGrp>
      <descrip type="Subject">Bicycles</descrip>
    </descripGrp>
    <languageGrp>
      <language type="English" lang="EN-GB"/>
      <termGrp>
        <term>brake rotor</term>
      </termGrp>
    </languageGrp>
    <languageGrp>
      <language type="Deutsch" lang="DE"/>
      <termGrp>
        <term>Bremsscheibe</term>
      </termGrp>
    </languageGrp>
  </conceptGrp>
</mtf>
