import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.openapitools.client.ApiClient;
import org.openapitools.client.api.CreateApi;
import org.openapitools.client.api.EvaluateApi;
import org.openapitools.client.api.FeedApi;
import org.openapitools.client.model.Config;
import org.openapitools.client.model.Node;
import org.openapitools.client.model.Scores;
import org.openapitools.client.model.Tracker;

/** Makes a tracker, uploads to it and scores it through a generated client. Its arguments are a URL, a key and an id. */
public final class GeneratedClientUse {
    public static void main(String[] args) throws Exception {
        var client = new ApiClient();
        client.updateBaseUri(args[0]);
        client.setRequestInterceptor(request -> request.header("X-API-Key", args[1]));
        String id = args[2];

        // Links that were never set must not arrive as none, of which the tracker would warn.
        Config config = new Config()
                .algorithm(Config.AlgorithmEnum.CI)
                .addNodesItem(new Node().id("a"))
                .addNodesItem(new Node().id("b"));
        var tracker = (Tracker) call(new CreateApi(client), "putTracker", id, config);
        System.out.println("warnings=" + tracker.getWarnings().size());

        String file = "time,node,x,y\n0,a,0,0\n0,b,2,1\n1,a,1,0\n1,b,3,1\n";
        System.out.println("updates=" + ((List<?>) call(new FeedApi(client), "postRecording", id, file)).size());

        String truth = "time,object,x,y,orientation,length,width\n0,o,1,0.5,0,2,1\n1,o,2,0.5,0,2,1\n";
        System.out.println("scored=" + ((Scores) call(new EvaluateApi(client), "scoreTracker", id, truth)).getScans());
    }

    /** With null for each optional parameter, so that a new one does not break this. */
    private static Object call(Object api, String name, Object... required) throws Exception {
        Method method = Arrays.stream(api.getClass().getMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .min(Comparator.comparingInt(Method::getParameterCount))
                .orElseThrow();
        return method.invoke(api, Arrays.copyOf(required, method.getParameterCount()));
    }
}
