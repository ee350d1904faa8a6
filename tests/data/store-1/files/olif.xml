<?xml version="1.0" encoding="UTF-8"?>
<!-- A model-written example: an English lexicon with German and French equivalents. -->
<olif OlifVersion="2.1">
  <header CreaTool="termgraph examples" AdminLang="en"/>
  <body>
    <!-- Verbs whose translation depends on their context -->
    <entry>
      <mono MonoUserId="eat">
        <keyDC>
          <canForm>eat</canForm>
          <language>en</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>To take in food.</definition>
          </monoSem>
        </monoDC>
        <generalDC>
          <example>The horse eats hay.</example>
        </generalDC>
      </mono>
      <transfer TrDefault="yes">
        <keyDC>
          <canForm>essen</canForm>
          <language>de</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
        <trRestrictStmt>
          <trRestrict>
            <contextStmt><context>subj</context></contextStmt>
            <testStmt>
              <test><testType>DATACAT</testType> <testDC>semType</testDC> <testValue>anim-hum</testValue></test>
            </testStmt>
          </trRestrict>
        </trRestrictStmt>
      </transfer>
      <transfer>
        <keyDC>
          <canForm>fressen</canForm>
          <language>de</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
        <trRestrictStmt>
          <trRestrict>
            <contextStmt><context>subj</context></contextStmt>
            <testStmt>
              <test><testType>DATACAT</testType> <testDC>semType</testDC> <testValue>anim-ani</testValue></test>
            </testStmt>
          </trRestrict>
        </trRestrictStmt>
      </transfer>
      <transfer>
        <keyDC>
          <canForm>manger</canForm>
          <language>fr</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
      </transfer>
    </entry>
    <entry>
      <mono MonoUserId="ride">
        <keyDC>
          <canForm>ride</canForm>
          <language>en</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>To travel on an animal or a vehicle.</definition>
          </monoSem>
        </monoDC>
        <generalDC>
          <example>She rides her bicycle to work.</example>
        </generalDC>
      </mono>
      <transfer>
        <keyDC>
          <canForm>reiten</canForm>
          <language>de</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
        <trRestrictStmt>
          <trRestrict>
            <contextStmt><context>dobj</context></contextStmt>
            <testStmt>
              <test><testType>DATACAT</testType> <testDC>semType</testDC> <testValue>anim-ani</testValue></test>
            </testStmt>
          </trRestrict>
        </trRestrictStmt>
      </transfer>
      <transfer>
        <keyDC>
          <canForm>fahren</canForm>
          <language>de</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
        <trRestrictStmt>
          <trRestrict>
            <contextStmt><context>dobj</context></contextStmt>
            <testStmt>
              <test><testType>DATACAT</testType> <testDC>semType</testDC> <testValue>cnc</testValue></test>
            </testStmt>
          </trRestrict>
        </trRestrictStmt>
        <structChangeStmt>
          <structChange>
            <contextStmt><context>dobj</context></contextStmt>
            <changeType>add-in-target</changeType> <changePOS>prep</changePOS> <changeValue>mit</changeValue>
          </structChange>
          <logOp>AND</logOp>
          <structChange>
            <contextStmt><context>dobj</context></contextStmt>
            <changeType>assign-case</changeType> <changeValue>d</changeValue>
          </structChange>
        </structChangeStmt>
      </transfer>
    </entry>
    <entry>
      <mono MonoUserId="know">
        <keyDC>
          <canForm>know</canForm>
          <language>en</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>To be aware of, or acquainted with.</definition>
          </monoSem>
        </monoDC>
      </mono>
      <transfer>
        <keyDC>
          <canForm>kennen</canForm>
          <language>de</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
        <trRestrictStmt>
          <trRestrict>
            <contextStmt><context>dobj</context></contextStmt>
            <testStmt>
              <test><testType>DATACAT</testType> <testDC>semType</testDC> <testValue>anim</testValue></test>
            </testStmt>
          </trRestrict>
          <logOp>OR</logOp>
          <trRestrict>
            <contextStmt><context>dobj</context></contextStmt>
            <testStmt>
              <test><testType>DATACAT</testType> <testDC>semType</testDC> <testValue>loc</testValue></test>
            </testStmt>
          </trRestrict>
        </trRestrictStmt>
      </transfer>
      <transfer>
        <keyDC>
          <canForm>wissen</canForm>
          <language>de</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
        <trRestrictStmt>
          <trRestrict>
            <contextStmt><context>dobj</context></contextStmt>
            <testStmt>
              <test><testType>DATACAT</testType> <testDC>semType</testDC> <testValue>inform</testValue></test>
            </testStmt>
          </trRestrict>
          <logOp>NOT</logOp>
          <trRestrict>
            <contextStmt><context>head</context></contextStmt>
            <testStmt>
              <test><testType>DATACAT</testType> <testDC>voice</testDC> <testValue>passive</testValue></test>
            </testStmt>
          </trRestrict>
        </trRestrictStmt>
      </transfer>
    </entry>
    <entry>
      <mono MonoUserId="like">
        <keyDC>
          <canForm>like</canForm>
          <language>en</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>To find pleasant.</definition>
          </monoSem>
        </monoDC>
        <generalDC>
          <example>The child likes the pony.</example>
        </generalDC>
      </mono>
      <transfer TrDefault="yes">
        <keyDC>
          <canForm>mögen</canForm>
          <language>de</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
      </transfer>
      <transfer>
        <keyDC>
          <canForm>gefallen</canForm>
          <language>de</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>partial</equival>
        <trRestrictStmt>
          <trRestrict>
            <contextStmt><context>subj</context></contextStmt>
            <testStmt>
              <test><testType>DATACAT</testType> <testDC>semType</testDC> <testValue>anim-hum</testValue></test>
            </testStmt>
          </trRestrict>
        </trRestrictStmt>
        <structChangeStmt>
          <structChange>
            <contextStmt><context>subj</context></contextStmt>
            <changeType>change-role</changeType> <changeValue>subj-iobj</changeValue>
          </structChange>
          <logOp>AND</logOp>
          <structChange>
            <contextStmt><context>dobj</context></contextStmt>
            <changeType>change-role</changeType> <changeValue>dobj-subj</changeValue>
          </structChange>
        </structChangeStmt>
      </transfer>
    </entry>
    <entry>
      <mono MonoUserId="take">
        <keyDC>
          <canForm>take</canForm>
          <language>en</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>To get hold of.</definition>
          </monoSem>
        </monoDC>
      </mono>
      <transfer TrDefault="yes">
        <keyDC>
          <canForm>nehmen</canForm>
          <language>de</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
      </transfer>
      <transfer>
        <keyDC>
          <canForm>stattfinden</canForm>
          <language>de</language> <ptOfSpeech>verb</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
        <trRestrictStmt>
          <trRestrict>
            <contextStmt><context>string</context></contextStmt>
            <testStmt>
              <test><testType>STRING</testType> <testValue>take place</testValue></test>
            </testStmt>
          </trRestrict>
        </trRestrictStmt>
        <structChangeStmt>
          <structChange>
            <contextStmt><context>dobj</context></contextStmt>
            <changeType>del-in-target</changeType> <changePOS>noun</changePOS> <changeValue>place</changeValue>
          </structChange>
        </structChangeStmt>
      </transfer>
    </entry>
    <!-- People and animals -->
    <entry>
      <mono MonoUserId="person">
        <keyDC>
          <canForm>person</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A human being.</definition>
            <semType>anim-hum</semType>
          </monoSem>
        </monoDC>
      </mono>
    </entry>
    <entry>
      <mono MonoUserId="child">
        <keyDC>
          <canForm>child</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A young person.</definition>
            <semType>anim-hum</semType>
          </monoSem>
        </monoDC>
      </mono>
      <crossRefer CrTarget="person"><crLinkType>has-hyperonym</crLinkType></crossRefer>
      <transfer>
        <keyDC>
          <canForm>Kind</canForm>
          <language>de</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
      </transfer>
    </entry>
    <entry>
      <mono MonoUserId="mechanic">
        <keyDC>
          <canForm>mechanic</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A person who repairs machines.</definition>
            <semType>anim-hum-func</semType>
          </monoSem>
        </monoDC>
      </mono>
      <crossRefer CrTarget="person"><crLinkType>has-hyperonym</crLinkType></crossRefer>
    </entry>
    <entry>
      <mono MonoUserId="animal">
        <keyDC>
          <canForm>animal</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A living thing that feeds, senses and moves.</definition>
            <semType>anim-ani</semType>
          </monoSem>
        </monoDC>
      </mono>
      <crossRefer CrTarget="dog"><crLinkType>has-hyponym</crLinkType></crossRefer>
      <crossRefer CrTarget="horse"><crLinkType>has-hyponym</crLinkType></crossRefer>
    </entry>
    <entry>
      <mono MonoUserId="dog">
        <keyDC>
          <canForm>dog</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>An animal kept as a pet, or to herd or guard.</definition>
            <semType>anim-ani</semType>
          </monoSem>
        </monoDC>
      </mono>
      <crossRefer CrTarget="animal"><crLinkType>has-hyperonym</crLinkType></crossRefer>
      <transfer TrTarget="hund">
        <equival>full</equival>
      </transfer>
      <transfer>
        <keyDC>
          <canForm>chien</canForm>
          <language>fr</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
      </transfer>
    </entry>
    <entry>
      <mono MonoUserId="horse">
        <keyDC>
          <canForm>horse</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A large hoofed animal that can be ridden.</definition>
            <semType>anim-ani</semType>
          </monoSem>
        </monoDC>
      </mono>
      <transfer>
        <keyDC>
          <canForm>Pferd</canForm>
          <language>de</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
      </transfer>
    </entry>
    <entry>
      <mono MonoUserId="pony">
        <keyDC>
          <canForm>pony</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A horse of a small breed.</definition>
            <semType>anim-ani</semType>
          </monoSem>
        </monoDC>
      </mono>
      <crossRefer CrTarget="horse"><crLinkType>has-hyperonym</crLinkType></crossRefer>
    </entry>
    <entry>
      <mono MonoUserId="hund">
        <keyDC>
          <canForm>Hund</canForm>
          <language>de</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoMorph><gender>m</gender></monoMorph>
          <monoSem>
            <semType>anim-ani</semType>
          </monoSem>
        </monoDC>
      </mono>
    </entry>
    <!-- Vehicles and their parts, joined across languages by concept IDs -->
    <entry>
      <mono MonoUserId="vehicle">
        <keyDC>
          <canForm>vehicle</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A machine that carries people or goods.</definition>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
      </mono>
    </entry>
    <entry ConceptUserId="c-bicycle">
      <mono MonoUserId="bicycle">
        <keyDC>
          <canForm>bicycle</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoAdmin><adminStatus>ver</adminStatus></monoAdmin>
          <monoSem>
            <definition>A vehicle with two wheels, driven by pedals.</definition>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
      </mono>
      <crossRefer CrTarget="vehicle"><crLinkType>has-hyperonym</crLinkType></crossRefer>
      <crossRefer CrTarget="bike"><crLinkType>synonym</crLinkType></crossRefer>
      <crossRefer CrTarget="wheel"><crLinkType>has-meronym</crLinkType></crossRefer>
      <crossRefer CrTarget="saddle-2"><crLinkType>has-meronym</crLinkType></crossRefer>
    </entry>
    <entry ConceptUserId="c-bicycle">
      <mono MonoUserId="bike">
        <keyDC>
          <canForm>bike</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
        <generalDC>
          <note>Informal.</note>
        </generalDC>
      </mono>
    </entry>
    <entry>
      <mono MonoUserId="tandem">
        <keyDC>
          <canForm>tandem</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A bicycle for two riders.</definition>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
      </mono>
      <crossRefer CrTarget="bicycle"><crLinkType>has-hyperonym</crLinkType></crossRefer>
    </entry>
    <entry>
      <mono MonoUserId="motor-vehicle">
        <keyDC>
          <canForm>motor vehicle</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A vehicle with an engine or a motor.</definition>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
      </mono>
      <crossRefer CrTarget="vehicle"><crLinkType>has-hyperonym</crLinkType></crossRefer>
    </entry>
    <entry>
      <mono MonoUserId="electric-bicycle">
        <keyDC>
          <canForm>electric bicycle</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoAdmin><abbrev>e-bike</abbrev></monoAdmin>
          <monoSem>
            <definition>A bicycle with an electric motor.</definition>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
      </mono>
      <crossRefer CrTarget="bicycle"><crLinkType>has-hyperonym</crLinkType></crossRefer>
      <crossRefer CrTarget="motor-vehicle"><crLinkType>has-hyperonym</crLinkType></crossRefer>
    </entry>
    <entry ConceptUserId="c-wheel">
      <mono MonoUserId="wheel">
        <keyDC>
          <canForm>wheel</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A round frame that turns on an axle.</definition>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
      </mono>
      <crossRefer CrTarget="spoke"><crLinkType>has-meronym</crLinkType></crossRefer>
      <crossRefer CrTarget="tyre"><crLinkType>has-meronym</crLinkType></crossRefer>
    </entry>
    <entry>
      <mono MonoUserId="spoke">
        <keyDC>
          <canForm>spoke</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A rod from the hub of a wheel to its rim.</definition>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
      </mono>
    </entry>
    <entry>
      <mono MonoUserId="tyre">
        <keyDC>
          <canForm>tyre</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoAdmin><geogUsage>en-GB</geogUsage> <orthVariant>tire</orthVariant></monoAdmin>
          <monoSem>
            <definition>The rubber ring around a wheel.</definition>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
      </mono>
      <transfer>
        <keyDC>
          <canForm>Reifen</canForm>
          <language>de</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
      </transfer>
    </entry>
    <entry>
      <mono MonoUserId="saddle-1">
        <keyDC>
          <canForm>saddle</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>general</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>A seat on a horse's back.</definition>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
      </mono>
    </entry>
    <entry>
      <mono MonoUserId="saddle-2">
        <keyDC>
          <canForm>saddle</canForm>
          <language>en</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>2</semReading>
        </keyDC>
        <monoDC>
          <monoSem>
            <definition>The seat of a bicycle.</definition>
            <semType>cnc-func</semType>
          </monoSem>
        </monoDC>
      </mono>
      <transfer>
        <keyDC>
          <canForm>Sattel</canForm>
          <language>de</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <equival>full</equival>
      </transfer>
    </entry>
    <entry ConceptUserId="c-bicycle">
      <mono MonoUserId="fahrrad">
        <keyDC>
          <canForm>Fahrrad</canForm>
          <language>de</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoAdmin><adminStatus>ver</adminStatus></monoAdmin>
          <monoMorph><gender>n</gender></monoMorph>
        </monoDC>
      </mono>
    </entry>
    <entry ConceptUserId="c-bicycle">
      <mono MonoUserId="veloziped">
        <keyDC>
          <canForm>Veloziped</canForm>
          <language>de</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoAdmin><adminStatus>obs</adminStatus></monoAdmin>
          <monoMorph><gender>n</gender></monoMorph>
        </monoDC>
      </mono>
    </entry>
    <entry ConceptUserId="c-wheel">
      <mono MonoUserId="rad">
        <keyDC>
          <canForm>Rad</canForm>
          <language>de</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoMorph><gender>n</gender></monoMorph>
        </monoDC>
      </mono>
    </entry>
    <entry ConceptUserId="c-bicycle">
      <mono MonoUserId="velo">
        <keyDC>
          <canForm>vélo</canForm>
          <language>fr</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoMorph><gender>m</gender></monoMorph>
        </monoDC>
      </mono>
    </entry>
    <entry ConceptUserId="c-wheel">
      <mono MonoUserId="roue">
        <keyDC>
          <canForm>roue</canForm>
          <language>fr</language> <ptOfSpeech>noun</ptOfSpeech>
          <subjField>transport</subjField> <semReading>1</semReading>
        </keyDC>
        <monoDC>
          <monoMorph><gender>f</gender></monoMorph>
        </monoDC>
      </mono>
    </entry>
  </body>
</olif>
