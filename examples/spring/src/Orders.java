package example;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.validation.Valid;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.WebRequest;

@Controller
@RequestMapping("/orders")
public class Orders {
  private final Map<Integer, List<Line>> stored = new ConcurrentHashMap<>();
  private final AtomicInteger lastId = new AtomicInteger();

  /** The binder fills the lines that it finds, so each is made beforehand as the class that its kind names. */
  @ModelAttribute
  void prepare(WebRequest request, Model model) {
    Order order = new Order();
    for (String kind; (kind = request.getParameter("lines[" + order.getLines().size() + "].kind")) != null;) {
      order.getLines().add(kind.equals("Item") ? new Item() : new Note());
    }
    model.addAttribute(order).addAttribute(new Item()).addAttribute(new Note()).addAttribute(new Part());
  }

  @GetMapping("/new")
  String create(@RequestParam(defaultValue = "1") int notes) {
    List<Line> lines = new ArrayList<>(Arrays.asList(sample("Tea"), sample("Jam")));
    for (int number = 1; number <= notes; number++) {
      Note note = new Note();
      note.setText("Note " + number);
      lines.add(note);
    }
    return save(lastId.incrementAndGet(), lines);
  }

  @GetMapping("/{id:\\d+}")
  String edit(@PathVariable int id, @ModelAttribute Order order) {
    order.setLines(stored.get(id));
    order.setLinesPost(order.getLines().size() > 50 ? "changes" : "all");
    return "order";
  }

  @GetMapping("/{id}.json")
  @ResponseBody
  List<Line> show(@PathVariable int id) {
    return stored.get(id);
  }

  @PostMapping("/{id}")
  String update(@PathVariable int id, @Valid @ModelAttribute Order order, BindingResult result) {
    if (result.hasErrors()) return "order";
    if (!"changes".equals(order.getLinesPost())) return save(id, order.getLines());
    Map<Integer, Line> lines = new LinkedHashMap<>();
    for (Line line : stored.get(id)) lines.put(line.getId(), line);
    for (Line line : withIds(order.getLines())) lines.put(line.getId(), line);
    lines.keySet().removeAll(order.getLinesDeleted());
    return save(id, new ArrayList<>(lines.values()));
  }

  private String save(int id, List<Line> lines) {
    stored.put(id, withIds(lines));
    return "redirect:/orders/" + id;
  }

  private List<Line> withIds(List<Line> lines) {
    for (Line line : lines) {
      if (line.getId() == null) line.setId(lastId.incrementAndGet());
    }
    return lines;
  }

  private static Item sample(String name) {
    Item item = new Item();
    item.setName(name);
    item.setPrice(new BigDecimal("2.50"));
    item.setDue(LocalDate.of(2026, 3, 29));
    item.setGift(true);
    item.setSize("small");
    item.getTags().add("red");
    for (String each : Arrays.asList("Tin", "Label")) {
      Part part = new Part();
      part.setName(each);
      item.getParts().add(part);
    }
    return item;
  }
}
