package example;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.UUID;
import javax.servlet.http.*;
import org.springframework.web.servlet.handler.HandlerInterceptorAdapter;

/** Stands in for Spring Security, which Debian lacks, under its names for the field and the header. */
class Csrf extends HandlerInterceptorAdapter {
  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException {
    HttpSession session = request.getSession();
    if (session.getAttribute("csrf") == null) session.setAttribute("csrf", UUID.randomUUID().toString());
    if (request.getMethod().equals("GET")) return true;
    String header = request.getHeader("X-CSRF-TOKEN");
    String given = String.valueOf(header == null ? request.getParameter("_csrf") : header);
    if (MessageDigest.isEqual(given.getBytes(), session.getAttribute("csrf").toString().getBytes())) return true;
    response.sendError(403);
    return false;
  }
}
