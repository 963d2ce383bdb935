package example;

import java.util.*;
import java.util.stream.Collectors;
import javax.servlet.http.HttpServletRequest;
import org.springframework.beans.DirectFieldAccessor;

/** Stands in for Spring Data, which Debian lacks: a Pageable and a Querydsl predicate go in, and a Page comes out. */
class PageStandIn {
  private static final int MAX_SIZE = 40;

  static Map<String, Object> of(Collection<?> all, HttpServletRequest request, String... fields) {
    List<Object> found = new ArrayList<>(all);
    for (String field : fields) {
      String wanted = request.getParameter(field);
      if (wanted != null) found.removeIf(row -> !valueOf(row, field).toString().equals(wanted));
    }
    String[] sorts = request.getParameterMap().getOrDefault("sort", new String[0]);
    for (int at = sorts.length - 1; at >= 0; at--) {
      String[] parts = sorts[at].split(",");
      Comparator<Object> order = Comparator.comparing(row -> valueOf(row, parts[0]));
      found.sort(sorts[at].endsWith(",desc") ? order.reversed() : order);
    }
    int number = numberOf(request, "page", 0);
    int size = Math.min(numberOf(request, "size", 20), MAX_SIZE);

    Map<String, Object> page = new LinkedHashMap<>();
    page.put("content", found.stream().skip((long) number * size).limit(size).collect(Collectors.toList()));
    page.put("number", number);
    page.put("size", size);
    page.put("totalElements", found.size());
    page.put("last", (number + 1) * size >= found.size());
    return page;
  }

  @SuppressWarnings("unchecked")
  private static Comparable<Object> valueOf(Object row, String field) {
    return (Comparable<Object>) new DirectFieldAccessor(row).getPropertyValue(field);
  }

  private static int numberOf(HttpServletRequest request, String name, int otherwise) {
    return request.getParameter(name) == null ? otherwise : Integer.parseInt(request.getParameter(name));
  }
}
