package example;

import java.math.BigDecimal;
import java.util.*;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.servlet.http.HttpServletRequest;
import javax.validation.Valid;
import javax.validation.constraints.*;
import org.springframework.http.*;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.*;

@Controller
public class Articles {
  public static class Article {
    public int id;
    @Size(min = 1, max = 20) public String name;
    @NotNull public BigDecimal price;
    public int version;

    public String getName() { return name; }
    public BigDecimal getPrice() { return price; }
  }

  private final Map<Integer, Article> stored = new ConcurrentSkipListMap<>();
  private final AtomicInteger lastId = new AtomicInteger();

  Articles() {
    for (int n = 1; n <= 137; n++) {
      Article article = new Article();
      article.name = String.format("Article %03d", n);
      article.price = new BigDecimal(n * 7 % 137);
      create(article);
    }
  }

  @GetMapping("/catalog")
  String catalog() {
    return "catalog";
  }

  @GetMapping("/articles")
  @ResponseBody
  Map<String, Object> list(HttpServletRequest request) {
    return PageStandIn.of(stored.values(), request, "id", "name", "price");
  }

  @GetMapping("/articles/{id}")
  ResponseEntity<Article> read(@PathVariable int id) {
    return new ResponseEntity<>(stored.get(id), stored.containsKey(id) ? HttpStatus.OK : HttpStatus.NOT_FOUND);
  }

  @PostMapping("/articles")
  @ResponseBody
  Article create(@Valid @RequestBody Article article) {
    article.id = lastId.incrementAndGet();
    stored.put(article.id, article);
    return article;
  }

  /** The version is checked as JPA checks a field with @Version. */
  @PutMapping("/articles/{id}")
  synchronized ResponseEntity<Article> update(@PathVariable int id, @Valid @RequestBody Article article) {
    if (!stored.containsKey(id)) return new ResponseEntity<>(HttpStatus.NOT_FOUND);
    if (stored.get(id).version != article.version++) return new ResponseEntity<>(HttpStatus.CONFLICT);
    article.id = id;
    stored.put(id, article);
    return ResponseEntity.ok(article);
  }

  @DeleteMapping("/articles/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void delete(@PathVariable int id) {
    stored.remove(id);
  }

  /** As Spring Boot answers, with server.error.include-binding-errors. */
  @ExceptionHandler
  ResponseEntity<Object> refuse(MethodArgumentNotValidException invalid) {
    return ResponseEntity.badRequest().body(
        Collections.singletonMap("errors", invalid.getBindingResult().getAllErrors()));
  }
}
