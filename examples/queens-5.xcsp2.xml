<!-- Five queens, one in each row, in XCSP 2.1. Ten solutions. -->
<instance>
  <presentation name="queens-5" format="XCSP 2.1" type="CSP"/>
  <domains nbDomains="1">
    <domain name="columns" nbValues="5">1..5</domain>
  </domains>
  <variables nbVariables="5">
    <variable name="q0" domain="columns"/>
    <variable name="q1" domain="columns"/>
    <variable name="q2" domain="columns"/>
    <variable name="q3" domain="columns"/>
    <variable name="q4" domain="columns"/>
  </variables>
  <predicates nbPredicates="1">
    <predicate name="safe">
      <parameters>int a int b int rows</parameters>
      <expression><functional>and(ne(a,b),ne(abs(sub(a,b)),rows))</functional></expression>
    </predicate>
  </predicates>
  <constraints nbConstraints="10">
    <constraint name="c01" arity="2" scope="q0 q1" reference="safe">
      <parameters>q0 q1 1</parameters>
    </constraint>
    <constraint name="c02" arity="2" scope="q0 q2" reference="safe">
      <parameters>q0 q2 2</parameters>
    </constraint>
    <constraint name="c03" arity="2" scope="q0 q3" reference="safe">
      <parameters>q0 q3 3</parameters>
    </constraint>
    <constraint name="c04" arity="2" scope="q0 q4" reference="safe">
      <parameters>q0 q4 4</parameters>
    </constraint>
    <constraint name="c12" arity="2" scope="q1 q2" reference="safe">
      <parameters>q1 q2 1</parameters>
    </constraint>
    <constraint name="c13" arity="2" scope="q1 q3" reference="safe">
      <parameters>q1 q3 2</parameters>
    </constraint>
    <constraint name="c14" arity="2" scope="q1 q4" reference="safe">
      <parameters>q1 q4 3</parameters>
    </constraint>
    <constraint name="c23" arity="2" scope="q2 q3" reference="safe">
      <parameters>q2 q3 1</parameters>
    </constraint>
    <constraint name="c24" arity="2" scope="q2 q4" reference="safe">
      <parameters>q2 q4 2</parameters>
    </constraint>
    <constraint name="c34" arity="2" scope="q3 q4" reference="safe">
      <parameters>q3 q4 1</parameters>
    </constraint>
  </constraints>
</instance>
