package dev.checkpoint.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.checkpoint.CheckpointException;
import java.io.InputStream;
import java.net.SocketException;
import java.util.List;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class Apache4ClientTest extends Stage {
    private static final Client CLIENT = Client.named("apache4");

    @Test
    void aResponseThatIsClosedUnreadIsRecordedWhole() throws Exception {
        record(CLIENT, List.of(ok("x".repeat(50_000))), driver -> {
            try (CloseableHttpClient client = HttpClients.createDefault();
                    CloseableHttpResponse response = client.execute(new HttpGet(url("/")))) {
                return response.getStatusLine();
            }
        });

        assertThat(replay(CLIENT, driver -> driver.send(Driver.Call.get(url("/"))))
                        .text())
                .hasSize(50_000);
    }

    @Test
    void closingAResponseEndsTheReadingOfItsStream() throws Exception {
        Class<?> type = sameInAllRuns(CLIENT, List.of(endlessEvents()), driver -> {
            try (CloseableHttpClient client = HttpClients.createDefault()) {
                CloseableHttpResponse response = client.execute(new HttpGet(url("/")));
                InputStream events = response.getEntity().getContent();
                events.readNBytes(new byte[9], 0, 9);
                response.close();
                return catchThrowable(events::read).getClass();
            }
        });

        assertThat(type).isEqualTo(SocketException.class);
    }

    @Test
    @SuppressWarnings("deprecation")
    void clientsWithoutTheUsualStepsFailAndSendNothing() throws Exception {
        for (CloseableHttpClient client :
                List.of(HttpClients.createMinimal(), new org.apache.http.impl.client.DefaultHttpClient())) {
            try (client) {
                assertThatThrownBy(() -> record(CLIENT, List.of(), driver -> client.execute(new HttpGet(url("/")))))
                        .isInstanceOf(CheckpointException.class)
                        .hasMessageContaining("not supported");
            }
        }
        assertThat(server.getRequestCount()).isZero();
    }
}
