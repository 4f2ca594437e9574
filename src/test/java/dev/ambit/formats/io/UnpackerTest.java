package dev.ambit.formats.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.model.Refusal;
import dev.ambit.testing.SampleFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Random;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.BlockSize;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.Parameters;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnpackerTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lz4IsReadWhetherOrNotItsBlocksAreLinkedAndACutIsToldFromDamage(boolean linked) throws IOException {
        // The second block repeats the end of the first.
        byte[] plain = new byte[66_000];
        new Random(1).nextBytes(plain);
        System.arraycopy(plain, 65_000, plain, 65_600, 300);
        var bytes = new ByteArrayOutputStream();
        var parameters = new Parameters(
                BlockSize.K64,
                true,
                false,
                linked,
                BlockLZ4CompressorOutputStream.createParameterBuilder().build());
        try (var out = new FramedLZ4CompressorOutputStream(bytes, parameters)) {
            out.write(plain);
        }
        byte[] packed = bytes.toByteArray();

        assertThat(unpacked(packed, packed.length)).isEqualTo(plain);
        assertThatThrownBy(() -> unpacked(packed, packed.length - 50)).isInstanceOf(EOFException.class);
        packed[1000]++;
        assertThatThrownBy(() -> unpacked(packed, packed.length)).isInstanceOf(Refusal.class);
    }

    private static byte[] unpacked(byte[] chunk, int present) throws IOException {
        var packed = new Slice(new ByteArrayInputStream(chunk, 0, present), chunk.length);
        try (InputStream in = new Unpacker(SampleFiles.LIMITS).open("lz4", packed)) {
            return in.readAllBytes();
        }
    }
}
