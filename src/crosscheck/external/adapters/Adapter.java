import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Set;
import java.util.TreeSet;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.OWLParser;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.UnsupportedEntailmentTypeException;
import org.semanticweb.owlapi.util.Version;

/**
 * Puts questions to a reasoner of the OWL API, in versions 3.4 to 5.
 *
 * <pre>
 * java -cp JARS Adapter.java FACTORY TASK ONTOLOGY [QUESTION]
 * </pre>
 *
 * <p>TASK is consistency, classification, realization or entailment. QUESTION
 * is an ontology of one axiom. With the factory alone it reads such requests
 * from standard input, one a line, with tabs between the parts.
 */
public final class Adapter {
    /** Deep enough that no ontology is too deep, unlike endless recursion. */
    private static final long STACK_BYTES = 64L << 20;

    /** The parser of functional syntax. */
    private static final String PARSER =
        "org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser";

    /** The same before version 4. */
    private static final String OLD_PARSER =
        "org.coode.owlapi.functionalparser.OWLFunctionalSyntaxOWLParser";

    /** The verdict on a kind of question that the reasoner does not take. */
    private static final String UNASKED = "refused it takes no such question";

    /** It takes longer to make than a small ontology takes to classify. */
    private OWLOntologyManager manager;

    /** Where the answers go. The reasoner cannot print to it. */
    private final PrintStream out;

    /** The reasoner's factory. */
    private final OWLReasonerFactory factory;

    private Adapter(final PrintStream answers, final OWLReasonerFactory maker) {
        out = answers;
        factory = maker;
    }

    /**
     * Answers one request, or all those on standard input.
     *
     * @param arguments the factory's class, and perhaps a request
     * @throws Exception if the factory cannot be made
     */
    public static void main(final String[] arguments) throws Exception {
        FileOutputStream stream = new FileOutputStream(FileDescriptor.out);
        PrintStream answers = new PrintStream(stream, false, "UTF-8");
        System.setOut(System.err);
        // OWL API 5.1.9 logs an exception at the end of every sound file.
        System.setProperty("org.slf4j.simpleLogger.log."
            + "org.semanticweb.owlapi.functional", "off");
        Object maker = Class.forName(arguments[0]).getConstructor()
            .newInstance();
        Adapter adapter = new Adapter(answers, (OWLReasonerFactory) maker);
        Runnable work = () -> adapter.serve(arguments);
        Thread thread = new Thread(null, work, "adapter", STACK_BYTES);
        thread.start();
        thread.join();
        // A reasoner may leave threads behind.
        Runtime.getRuntime().halt(0);
    }

    private void serve(final String[] arguments) {
        if (arguments.length > 1) {
            reply(arguments);
            return;
        }
        BufferedReader requests = new BufferedReader(
            new InputStreamReader(System.in, StandardCharsets.UTF_8));
        try {
            for (String line; (line = requests.readLine()) != null;) {
                reply(("\t" + line).split("\t"));
            }
        } catch (IOException closed) {
            closed.printStackTrace();
        }
    }

    private void reply(final String[] request) {
        Set<String> lines = new TreeSet<>();
        String verdict;
        try {
            if (manager == null) {
                manager = OWLManager.createOWLOntologyManager();
            }
            new ArrayList<>(manager.getOntologies())
                .forEach(old -> manager.removeOntology(old));
            verdict = "version".equals(request[1])
                ? version() : answer(request, lines);
        } catch (OWLOntologyCreationException failure) {
            verdict = "unread " + failure.getMessage();
        } catch (InconsistentOntologyException failure) {
            verdict = "inconsistent";
        } catch (UnsupportedEntailmentTypeException failure) {
            verdict = UNASKED;
        } catch (Throwable failure) {
            failure.printStackTrace();
            verdict = "failed " + describe(failure);
            // A reasoner that was only half made may still listen to it.
            manager = null;
        }
        System.err.flush();
        String facts = "consistent".equals(verdict)
            ? String.join("", lines) : "";
        out.print(facts + verdict.replaceAll("\\s+", " ") + "\n");
        out.flush();
    }

    private static String describe(final Throwable failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        String text = failure.toString().replaceAll("(?s)(.{200}).+", "$1");
        if (failure.getCause() != null) {
            return failure.getClass().getSimpleName() + " from "
                + describe(failure.getCause());
        }
        for (StackTraceElement frame : trace) {
            if (!frame.getClassName().matches("(java|jdk|sun)\\..*")) {
                return text + " at " + frame;
            }
        }
        return text;
    }

    private String version() throws OWLOntologyCreationException {
        OWLReasoner reasoner = factory.createReasoner(manager.createOntology());
        String jar = String.valueOf(reasoner.getClass().getProtectionDomain()
            .getCodeSource().getLocation()).replaceAll(".*/(?=.)", "");
        // What a reasoner says of itself is often older than its jar, or 0.
        String number = jar.replaceAll(".*-(\\d[\\d.]*\\d).*\\.jar", "$1");
        if (number.equals(jar)) {
            Version own = reasoner.getReasonerVersion();
            number = own.getMajor() + "." + own.getMinor() + "."
                + own.getPatch();
        }
        reasoner.dispose();
        return "version " + number + " (" + jar + ")";
    }

    // A manager would try every parser, and might take the wrong one's word.
    private OWLOntology read(final String path)
            throws OWLOntologyCreationException {
        OWLOntology ontology = manager.createOntology();
        try {
            Class<?> parser;
            try {
                parser = Class.forName(PARSER);
            } catch (ClassNotFoundException older) {
                parser = Class.forName(OLD_PARSER);
            }
            String text = new String(Files.readAllBytes(Paths.get(path)),
                StandardCharsets.UTF_8);
            ((OWLParser) parser.getConstructor().newInstance()).parse(
                new StringDocumentSource(text), ontology,
                new OWLOntologyLoaderConfiguration());
            return ontology;
        } catch (Exception failure) {
            throw new OWLOntologyCreationException(describe(failure));
        }
    }

    private String answer(final String[] request, final Set<String> lines)
            throws OWLOntologyCreationException {
        OWLOntology ontology = read(request[2]);
        OWLOntology question = "entailment".equals(request[1])
            ? read(request[request.length - 1]) : null;
        OWLReasoner reasoner = factory.createReasoner(ontology);
        try {
            if (!reasoner.isConsistent()) {
                return "inconsistent";
            } else if (question != null) {
                return entails(reasoner, question);
            } else if ("classification".equals(request[1])) {
                classify(reasoner, ontology, lines);
            } else if ("realization".equals(request[1])) {
                realize(reasoner, ontology, lines);
            }
            return "consistent";
        } finally {
            reasoner.dispose();
        }
    }

    private static String entails(final OWLReasoner reasoner,
            final OWLOntology question) {
        for (OWLAxiom axiom : question.getLogicalAxioms()) {
            if (!reasoner.isEntailmentCheckingSupported(axiom.getAxiomType())) {
                return UNASKED;
            } else if (!reasoner.isEntailed(axiom)) {
                return "not-entailed";
            }
        }
        return "entailed";
    }

    private void classify(final OWLReasoner reasoner,
            final OWLOntology ontology, final Set<String> lines) {
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        Set<OWLClass> classes = new TreeSet<>(ontology.getClassesInSignature());
        classes.add(manager.getOWLDataFactory().getOWLThing());
        OWLClass nothing = manager.getOWLDataFactory().getOWLNothing();
        Set<OWLClass> empty = reasoner.getUnsatisfiableClasses().getEntities();
        for (OWLClass sub : classes) {
            if (empty.contains(sub)) {
                lines.add(line("subclass", sub, nothing));
                continue;
            }
            for (OWLClass sup : reasoner.getEquivalentClasses(sub)) {
                lines.add(line("subclass", sub, sup));
            }
            for (OWLClass sup
                    : reasoner.getSuperClasses(sub, true).getFlattened()) {
                lines.add(line("subclass", sub, sup));
            }
        }
    }

    private static void realize(final OWLReasoner reasoner,
            final OWLOntology ontology, final Set<String> lines) {
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY,
            InferenceType.CLASS_ASSERTIONS);
        for (OWLNamedIndividual individual
                : ontology.getIndividualsInSignature()) {
            for (OWLClass type
                    : reasoner.getTypes(individual, false).getFlattened()) {
                lines.add(line("instance", individual, type));
            }
        }
    }

    private static String line(final String relation, final OWLEntity first,
            final OWLEntity second) {
        return relation + " " + first.getIRI() + " " + second.getIRI() + "\n";
    }
}
