package dev.memoir.server.transfer;

import dev.memoir.server.testing.Client;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small files in the shapes of other products' exports. Their JSON is written with single quotes. */
public final class SampleExports {
    /** Two turns were said and kept. The rest is hidden, abandoned, or meant for a tool. */
    public static final String CHATGPT = """
            {'title':'Snacks','create_time':1740000000.5,'mapping':{
              'answer':{'parent':'tool','message':{'author':{'role':'assistant'},'create_time':null,'recipient':'all',
                'content':{'content_type':'text','parts':['Try \\ue200entity\\ue202[\\'food\\',\\'figs\\']\\ue201.\\ue200cite\\ue202turn0\\ue201']}}},
              'root':{'parent':null,'message':null},
              'profile':{'parent':'root','message':{'author':{'role':'user'},
                'content':{'content_type':'user_editable_context','user_profile':'I am a pilot.'}}},
              'hidden':{'parent':'profile','message':{'author':{'role':'user'},'content':{'content_type':'text','parts':['I am hidden.']},
                'metadata':{'is_visually_hidden_from_conversation':true}}},
              'question':{'parent':'hidden','message':{'author':{'role':'user'},'create_time':1740000060.25,'metadata':null,
                'content':{'content_type':'multimodal_text','parts':[{'asset_pointer':'file-1'},'I am allergic to peanuts.',
                  {'content_type':'audio_transcription','text':'Any snack?'}]}}},
              'thought':{'parent':'question','message':{'author':{'role':'assistant'},'content':{'content_type':'thoughts','thoughts':[]}}},
              'call':{'parent':'thought','message':{'author':{'role':'assistant'},'recipient':'web','content':{'content_type':'text','parts':['search']}}},
              'tool':{'parent':'call','message':{'author':{'role':'tool'},'content':{'content_type':'text','parts':['Results']}}},
              'retried':{'parent':'question','message':{'author':{'role':'assistant'},'create_time':1740000099,
                'content':{'content_type':'text','parts':['Try peanuts.']}}}},
             'current_node':'answer','conversation_id':'g1'}""";

    public static final String CLAUDE = """
            {'uuid':'c1','name':'Bees','created_at':'2025-03-01T10:00:00Z','chat_messages':[
              {'uuid':'m1','parent_message_uuid':'00000000-0000-4000-8000-000000000000','sender':'human','text':'',
               'created_at':'2025-03-01T10:00:01.500000Z','content':[{'type':'text','text':'I keep bees.'}]},
              {'uuid':'m2','parent_message_uuid':'m1','sender':'assistant','text':'Retried','created_at':'2025-03-01T10:00:02Z'},
              {'uuid':'m3','parent_message_uuid':'m1','sender':'assistant','text':'Hmm. Lovely.','created_at':'2025-03-01T10:00:03Z',
               'content':[{'type':'thinking','thinking':'Hmm.'},{'type':'tool_result','content':[{'type':'text','text':'Results'}]},
                 {'type':'text','text':'Lovely.'}]}]}""";

    private SampleExports() {}

    /** @param files names, each followed by its JSON or its bytes */
    public static byte[] zip(Object... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < files.length; i += 2) {
                zip.putNextEntry(new ZipEntry((String) files[i]));
                zip.write(
                        files[i + 1] instanceof byte[] raw
                                ? raw
                                : Client.json((String) files[i + 1]).getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
