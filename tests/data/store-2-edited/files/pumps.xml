<?xml version="1.0" encoding="UTF-8"?>
<tbx type="TBX-Example" style="dca" xml:lang="en" xmlns="urn:iso:std:iso:30042:ed-2">
  <tbxHeader>
    <fileDesc>
      <titleStmt><title>Pumps</title></titleStmt>
      <sourceDesc><p>A model-written example.</p></sourceDesc>
    </fileDesc>
  </tbxHeader>
  <text>
    <body>
      <conceptEntry id="machine">
        <langSec xml:lang="de"><termSec><term>Maschine</term></termSec></langSec>
        <langSec xml:lang="en-GB"><termSec><term>machine</term></termSec></langSec>
      </conceptEntry>
      <conceptEntry id="pump">
        <descrip type="subjectField">hydraulics</descrip>
        <descrip type="broaderConceptGeneric" target="machine">machine</descrip>
        <transacGrp>
          <transac type="transactionType">origination</transac>
          <transacNote type="responsibility" target="team">terminology team</transacNote>
        </transacGrp>
        <langSec xml:lang="de">
          <termSec>
            <term>Pumpe</term>
            <termNote type="partOfSpeech">noun</termNote>
            <termNote type="grammaticalGender">feminine</termNote>
          </termSec>
        </langSec>
        <langSec xml:lang="en-GB">
          <descripGrp>
            <descrip type="definition">A <hi type="entailedTerm" target="machine">machine</hi> that moves a fluid.</descrip>
            <admin type="source">house glossary</admin>
          </descripGrp>
          <termSec id="pump-en">
            <term>pump</term>
            <termNote type="partOfSpeech">noun</termNote>
            <termNote type="administrativeStatus">preferredTerm-admn-sts</termNote>
            <descrip type="context">Prime the pump before you start it.</descrip>
          </termSec>
        </langSec>
      </conceptEntry>
      <conceptEntry id="centrifugal">
        <descrip type="subjectField">hydraulics</descrip>
        <descrip type="broaderConceptGeneric" target="pump">pump</descrip>
        <descrip type="subordinateConceptPartitive" target="impeller">rotor</descrip>
        <langSec xml:lang="de"><termSec><term>Kreiselpumpe</term></termSec></langSec>
        <langSec xml:lang="en-GB"><termSec><term>centrifugal pump</term></termSec></langSec>
      </conceptEntry>
      <conceptEntry id="impeller">
        <note>Not to be confused with a propeller.</note>
        <langSec xml:lang="de"><termSec><term>Laufrad</term></termSec></langSec>
        <langSec xml:lang="en-GB"><termSec><term>rotor</term></termSec></langSec>
      </conceptEntry>
    </body>
    <back>
      <refObjectSec type="respPerson">
        <refObject id="team"><item type="org">terminology team</item></refObject>
      </refObjectSec>
    </back>
  </text>
</tbx>
