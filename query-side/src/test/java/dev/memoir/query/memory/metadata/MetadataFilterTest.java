package dev.memoir.query.memory.metadata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.JsonText;
import dev.memoir.query.port.store.Clauses;
import dev.memoir.query.port.store.IndexedFields;
import java.math.BigInteger;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataFilterTest {

    private static boolean matches(String metadata, String filter) {
        IndexedFields.Builder fields = IndexedFields.of("tenant");
        MetadataFields.add(new JsonText(metadata.replace('\'', '"')), fields);
        return Clauses.hold(MetadataFilter.read(new JsonText(filter.replace('\'', '"'))), fields.build());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'a':1}                       | {}                                         | true
            {'a':1}                       | {'a':1.0}                                  | true
            {'a':1}                       | {'a':'1'}                                  | false
            {'a':null}                    | {'a':null}                                 | true
            {'a':'null'}                  | {'a':null}                                 | false
            {'a':9}                       | {'a':{'$gte':10,'$lte':100}}               | false
            {'a':15}                      | {'a':{'$gte':10,'$lte':100}}               | true
            {'a':10}                      | {'a':{'$gt':10}}                           | false
            {'a':-0.0}                    | {'a':{'$gte':0}}                           | true
            {'a':'15'}                    | {'a':{'$gt':10}}                           | false
            {'a':1e400}                   | {'a':{'$gt':1e300}}                        | true
            {'a':{'b':{'c':true}}}        | {'a.b.c':true}                             | true
            {'a.b':2}                     | {'a.b':2}                                  | true
            {'a':{'x':1,'y':2}}           | {'a':{'y':2,'x':1}}                        | true
            {'a':{'x':1,'y':2}}           | {'a':{'x':1}}                              | false
            {'a':['x','y']}               | {'a':'y'}                                  | true
            {'a':['x','y']}               | {'a':['x','y']}                            | true
            {'a':[{'b':1},{'b':2}]}       | {'a.b':{'$in':[2,3]}}                      | true
            {'a':1}                       | {'a':{'$in':[]}}                           | false
            {}                            | {'a':{'$ne':1}}                            | true
            {'a':1}                       | {'a':{'$nin':[1,2]}}                       | false
            {'a':null}                    | {'a':{'$exists':true}}                     | true
            {'a':1}                       | {'b':{'$exists':false}}                    | true
            {'a':1,'b':2}                 | {'$or':[{'a':2},{'b':2}]}                  | true
            {'a':1,'b':2}                 | {'$and':[{'a':1},{'$not':{'b':2}}]}        | false
            {'a':5}                       | {'a':{'$not':{'$gt':7}}}                   | true
            {'a':{'$set':1}}              | {'a':{'$eq':{'$set':1}}}                   | true
            {'a':'2025-03-01T10:00+02:00'}| {'a':{'$lt':'2025-03-01 09:00'}}           | true
            {'a':12345678901234567890}    | {'a':12345678901234567891}                 | false
            {'a':1e99999999999}           | {}                                         | true
            """)
    void conditionsMeanWhatTheySay(String metadata, String filter, boolean expected) {
        assertThat(matches(metadata, filter)).isEqualTo(expected);
    }

    @Property(seed = "5")
    void twentyDigitNumbersAreOrderedExactly(
            @ForAll @IntRange(min = -3000, max = 3000) int stored,
            @ForAll @IntRange(min = -2, max = 2) int gap,
            @ForAll boolean negative) {
        BigInteger base = BigInteger.TWO.pow(64).multiply(BigInteger.valueOf(negative ? -1 : 1));
        String metadata = "{'id':" + base.add(BigInteger.valueOf(stored)) + "}";
        BigInteger bound = base.add(BigInteger.valueOf(stored + gap));

        assertThat(Stream.of("$gt", "$gte", "$lt", "$lte")
                        .map(operator -> matches(metadata, "{'id':{'" + operator + "':" + bound + "}}")))
                .containsExactly(gap < 0, gap <= 0, gap > 0, gap >= 0);
    }

    @Property(seed = "11", tries = 5000)
    void anyJsonIsRefusedOrSplitsTheMemoriesWithItsNegation(
            @ForAll("objects") String metadata, @ForAll("objects") String filter) {
        boolean matched;
        try {
            matched = matches(metadata, filter);
        } catch (Refusal.Invalid refused) {
            assertThat(refused.field()).isEqualTo("metadata");
            return;
        }
        assertThat(matches(metadata, "{'$not':" + filter + "}")).isNotEqualTo(matched);
        assertThat(matches(metadata, "{'$or':[" + filter + "]}")).isEqualTo(matched);
    }

    @Provide
    Arbitrary<String> objects() {
        Arbitrary<String> plain = Arbitraries.of(
                "0 -0.0 1 1e9999 -1e-9999 12345678901234567890 null true '' 'a' '2025-03-01' '9999-12-31T23:59-18:00' '2025-02-30'"
                        .split(" "));
        return objectsOf(Arbitraries.recursive(
                () -> plain,
                inner -> Arbitraries.oneOf(
                        plain, objectsOf(inner), inner.list().ofMaxSize(2).map(Object::toString)),
                3));
    }

    private static Arbitrary<String> objectsOf(Arbitrary<String> values) {
        Arbitrary<String> names =
                Arbitraries.of("a,a,a,b,a.b,a.,.,,0,$,$eq,$ne,$gt,$lte,$in,$nin,$exists,$and,$or,$not".split(","));
        return Arbitraries.maps(names.map(name -> "'" + name + "'"), values)
                .ofMaxSize(2)
                .map(fields -> fields.toString().replace('=', ':'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'a':{'$near':1}}",
                "{'$nor':[]}",
                "{'$or':[]}",
                "{'$and':{}}",
                "{'$or':[1]}",
                "{'$not':1}",
                "{'a':{'$in':1}}",
                "{'a':{'$exists':'yes'}}",
                "{'a':{'$gt':'apple'}}",
                "{'a':{'$gt':null}}",
                "{'a':{'$gt':1,'b':2}}",
                "{'a':1e99999999999}"
            })
    void whatIsNotUnderstoodIsRefused(String filter) {
        assertThatExceptionOfType(Refusal.Invalid.class)
                .isThrownBy(() -> matches("{}", filter))
                .extracting(Refusal::field)
                .isEqualTo("metadata");
    }
}
