import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.semanticweb.elk.owlapi.ElkReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** A command line for ELK, whose jars have none. */
public final class Elk {
    private static final double NANOSECONDS_PER_MILLISECOND = 1e6;

    private Elk() {
    }

    /**
     * Prints whether an ontology is consistent, its direct subsumptions, or the time of classifying after each edit.
     *
     * @param arguments "consistency", "classification" or "edits", and a file in functional syntax
     * @throws IOException if the edits cannot be read
     * @throws OWLOntologyCreationException if the file cannot be read
     */
    public static void main(final String[] arguments) throws IOException, OWLOntologyCreationException {
        var source = new FileDocumentSource(new File(arguments[1]), new FunctionalSyntaxDocumentFormat());
        OWLOntology ontology = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(source);
        OWLReasoner reasoner = new ElkReasonerFactory().createReasoner(ontology);
        if ("consistency".equals(arguments[0])) {
            System.out.println(reasoner.isConsistent() ? "is consistent" : "is inconsistent");
        } else if ("edits".equals(arguments[0])) {
            List<OWLAxiom> axioms = new ArrayList<>();
            for (String line : Files.readAllLines(Path.of(arguments[1] + ".edits"))) {
                var text = new StringDocumentSource("Ontology(" + line + ")");
                OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(text).axioms()
                        .forEach(axioms::add);
            }
            // The first pass is for the JIT compiler.
            edit(ontology, reasoner, axioms);
            edit(ontology, reasoner, axioms).forEach(System.out::println);
        } else {
            var text = new StringBuilder();
            ontology.classesInSignature().forEach(sub -> {
                reasoner.equivalentClasses(sub).forEach(sup -> edge(text, sub, sup));
                reasoner.superClasses(sub, true).forEach(sup -> edge(text, sub, sup));
            });
            System.out.print(text);
        }
        reasoner.dispose();
    }

    /** Takes out each axiom in turn, and gives the milliseconds of each classification. */
    private static List<Double> edit(final OWLOntology ontology, final OWLReasoner elk, final List<OWLAxiom> axioms) {
        List<Double> times = new ArrayList<>();
        elk.flush();
        elk.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        for (OWLAxiom axiom : axioms) {
            ontology.remove(axiom);
            long start = System.nanoTime();
            elk.flush();
            elk.precomputeInferences(InferenceType.CLASS_HIERARCHY);
            times.add((System.nanoTime() - start) / NANOSECONDS_PER_MILLISECOND);
            ontology.add(axiom);
        }
        return times;
    }

    private static void edge(final StringBuilder text, final OWLClass sub, final OWLClass sup) {
        text.append("SubClassOf(<").append(sub.getIRI()).append("> <").append(sup.getIRI()).append(">)\n");
    }
}
