<?xml version="1.0" encoding="UTF-8"?>
<pml_schema version="1.1" xmlns="http://ufal.mff.cuni.cz/pdt/pml/schema/">
  <reference name="words"/>
  <import schema="words_schema.xml" type="word" minimal_revision="1"/>
  <root name="treebank">
    <structure>
      <member name="trees"><list role="#TREES" ordered="1" type="node"/></member>
    </structure>
  </root>
  <type name="node">
    <structure role="#NODE">
      <member name="ord" role="#ORDER" as_attribute="1"><cdata format="positiveInteger"/></member>
      <member name="layer"><constant>syntax</constant></member>
      <member name="w.rf" role="#KNIT" type="word"><cdata format="PMLREF"/></member>
      <member name="children" role="#CHILDNODES"><list ordered="1" type="node"/></member>
    </structure>
  </type>
</pml_schema>
