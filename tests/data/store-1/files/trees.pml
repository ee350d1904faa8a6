<?xml version="1.0" encoding="UTF-8"?>
<treebank xmlns="http://ufal.mff.cuni.cz/pdt/pml/">
  <head>
    <schema href="trees_schema.xml"/>
    <references><reffile id="w" name="words" href="words.pml"/></references>
  </head>
  <trees ord="3">
    <w.rf>w#w3</w.rf>
    <children>
      <LM ord="2">
        <w.rf>w#w2</w.rf>
        <children ord="1"><w.rf>w#w1</w.rf></children>
      </LM>
      <LM ord="4"><w.rf>w#w4</w.rf></LM>
    </children>
  </trees>
</treebank>
